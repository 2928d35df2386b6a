#include "support/checks.h"

#include <filesystem>

BOOST_AUTO_TEST_SUITE(studies, LABEL(slow) LABEL(two_cores))

BOOST_AUTO_TEST_CASE(a_study_that_fails_costs_only_its_own_results)
{
  namespace fs = std::filesystem;
  const Strings files = {"buckling.csv", "recovery.vtu", "mesh_check.csv"};
  const Strings names = {"the buckling check", "the stress recovery", "the mesh check"};
  const Scratch scratch;
  const Strings arguments =
    Strings{scratch.write("a.prm", ""), "--output", scratch / "out", "--check-mesh", "--resume"} +
    set(steel + rectangle +
        Strings{"Loading/Strain=0, 0, -0.01", "Buckling/Half-wavelengths=20, 40",
                "Recovery/Force=0, 1, 0"});
  check_outcome(run(program() + arguments), 0);
  const std::string results = read_file(scratch / "out/results.csv");

  for (std::size_t k = 0; k < files.size(); ++k)
    BOOST_TEST_CONTEXT(files[k])
    {
      for (const std::string &file : files + Strings{"report.html"})
        fs::remove_all(scratch / ("out/" + file));
      // A folder stands where the study's file should go.
      fs::create_directories(scratch / ("out/" + files[k] + "/in the way"));
      check_outcome(run(program(k == 2 ? 0 : 2) + arguments), 1,
                    {"no results of " + names[k], files[k], "--resume"});
      for (const std::string &file : files)
        BOOST_CHECK_EQUAL(fs::is_regular_file(scratch / ("out/" + file)), file != files[k]);
      check_says(read_file(scratch / "out/report.html"),
                 {"no results of " + names[k], "Last converged state"});
      BOOST_CHECK(read_file(scratch / "out/results.csv") == results);
    }
}

BOOST_AUTO_TEST_SUITE_END()
