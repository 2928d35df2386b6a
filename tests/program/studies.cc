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

namespace
{
struct EmptyFile
{
  Outcome operator()(const Strings &settings, const Strings &flags = {},
                     const unsigned int n_ranks = 0) const
  {
    return run(program(n_ranks) + Strings{scratch.write("a.prm", ""), "--output", scratch / "out"} +
               flags + set(settings));
  }

  Scratch scratch;
};

const Strings twisted_rubber_box =
  in("Geometry", "Shape=box; Width=2; Height=1; Thickness=0.2; Corner radius=0.2") +
  in("Material", "Model=neo-hooke; Shear modulus=1; Bulk modulus=1000") +
  in("Loading", "Curvature=0.02, 0, 0.05");
} // namespace

BOOST_FIXTURE_TEST_CASE(a_default_mesh_tells_its_error_and_warns_of_a_large_one, EmptyFile)
{
  const Strings bar =
    rectangle + mild_steel + in("Loading", "Strain=0, 0, free; Curvature=0.004, 0, 0");
  const Outcome fine = (*this)(bar);
  check_outcome(fine, 0, {"Estimated error of the mesh for the last converged state"});
  BOOST_CHECK(!fine.says("too coarse"));
  check_says(read_file(scratch / "out/report.html"), {"Estimated error of the mesh"});
  BOOST_CHECK(!(*this)(bar + Strings{"Output/Error estimate=false"}).says("Estimated"));
  BOOST_CHECK(!(*this)(bar + Strings{"Discretization/Cells=2"}).says("Estimated"));

  // Release 1.1 gives a drawn bar one cell across its depth.
  const Strings flat = Strings{"Geometry/Shape=polygon", "Geometry/Vertices=-5,-1; 5,-1; 5,1; -5,1",
                               "Discretization/Mesher=1.1"} +
                       mild_steel;
  check_outcome((*this)(flat + in("Loading", "Strain=0, 0, free; Curvature=0.004, 0, 0")), 0,
                {"Warning: The mesh is too coarse", "in the resultants", "Refinements"});
  const Strings table = {"Loading/Type=table",
                         "Loading/File=" +
                           scratch.write("loads.csv", "kappa1,n3\n0.0001,0\n0.004,0\n0.0002,0\n")};
  check_outcome((*this)(flat + table, {}, 2), 0, {"too coarse for state 1", "for state 2"});
}

BOOST_FIXTURE_TEST_CASE(ranks_that_share_mixed_cells_agree_with_one_rank, EmptyFile,
                        NEEDS(has_mumps))
{
  const Strings settings = twisted_rubber_box + Strings{"Recovery/Moment=1, 0, 1"};
  const auto estimate = [](const Outcome &outcome) {
    check_outcome(outcome, 0, {"Estimated error"});
    const std::size_t first = outcome.text.find("Estimated error");
    return outcome.text.substr(first, outcome.text.find('\n', first) - first);
  };
  const std::string alone = estimate((*this)(settings));
  const Row row = read_csv(scratch / "out/results.csv").back();
  BOOST_CHECK_EQUAL(estimate((*this)(settings + Strings{"Solver/Parallelism=cells"}, {}, 2)),
                    alone);
  for (const std::string column : {"m1", "m3", "C44", "max_von_mises"})
    CHECK_RELATIVE(number(read_csv(scratch / "out/results.csv").back(), column),
                   number(row, column), 1e-6);
}

BOOST_FIXTURE_TEST_CASE(a_run_continues_on_its_stored_mesh, EmptyFile)
{
  const Strings box =
    in("Geometry", "Shape=box; Width=2; Height=1; Thickness=0.2; Corner radius=0.2") +
    in("Loading", "Curvature=0.01, 0, 0.02; Steps=3") +
    in("Material", "Model=orthotropic; E1=14; E2=2; E3=1; G12=.5; G13=.4; G23=.3; Nu12=.3; "
                   "Nu13=.2; Nu23=.4; Fiber angle=30");
  check_outcome((*this)(box), 0);
  const std::string results = read_file(scratch / "out/results.csv");
  const std::string mesh = read_file(scratch / "out/run_mesh.json");
  const Row whole = read_csv(scratch / "out/results.csv").back();

  // Recovery would get another default mesh, as a later release might.
  const Strings changed = box + Strings{"Recovery/Moment=0, 0, 1"};
  scratch.write("out/results.csv", results.substr(0, results.find("\n2,") + 1));
  check_outcome((*this)(changed, {"--resume", "--check-mesh"}), 0,
                {"continues on its stored mesh", "Mesh check: with each cell"});
  for (const std::string column : {"n3", "m1", "m3", "C36", "C66"})
    CHECK_RELATIVE(number(read_csv(scratch / "out/results.csv").back(), column),
                   number(whole, column), 1e-9);
  BOOST_CHECK(read_file(scratch / "out/run_mesh.json") == mesh);

  scratch.write("out/run_mesh.json", mesh.substr(0, mesh.size() / 2));
  check_outcome((*this)(box, {"--resume"}), 2, {"run_mesh.json", "--overwrite"});
  check_outcome((*this)(changed, {"--overwrite"}), 0);
  BOOST_CHECK(read_file(scratch / "out/run_mesh.json") != mesh);
}

BOOST_FIXTURE_TEST_CASE(a_table_warns_of_a_mechanism, EmptyFile)
{
  const auto pressed = [&](const std::string &rows) {
    return (*this)(
      rectangle + mild_steel +
      Strings{"Loading/Type=table", "Loading/File=" + scratch.write("loads.csv", "n3\n" + rows)});
  };
  check_outcome(pressed("-100\n-480\n-200\n"), 0,
                {"Warning: A plastic mechanism forms before state 1", "n3 = -40"});
  BOOST_CHECK(!pressed("-100\n-390\n").says("mechanism"));
}

BOOST_FIXTURE_TEST_CASE(recovery_refuses_a_rigid_section_and_names_what_it_leaves_out, EmptyFile)
{
  const Strings tube = in("Geometry", "Shape=tube; Radius=1; Thickness=0.2") + steel +
                       Strings{"Recovery/Moment=0, 0, 1"};
  check_outcome((*this)(tube + Strings{"Solver/Warping=false"}), 2, {"Warping", "warps"});
  check_says(input_error([&] {
               build(tube + Strings{"Solver/Warping=false"}).recover({}, {0.9, 0});
             }),
             {"warps"});
  check_outcome((*this)(tube + Strings{"Loading/Pressure=0.01"}), 0, {"leave out any pressure"});
  BOOST_CHECK(!(*this)(tube).says("leave out"));
}

BOOST_FIXTURE_TEST_CASE(the_report_opens_with_the_last_real_state_and_the_kink_radius, EmptyFile)
{
  const Outcome outcome = (*this)(
    in("Geometry", "Shape=tube; Radius=10.1; Thickness=0.2") +
    in("Loading", "Strain=0, 0, free; Curvature=0.0016, 0, 0; Steps=8") +
    in("Material", "Model=saint venant-kirchhoff; Young's modulus=2000; Poisson's ratio=0.3"));
  check_outcome(outcome, 0, {"The kink radius is "});
  // Brazier's curvature is t / r^2 times the root of 2 / (9 (1 - nu^2)).
  CHECK_RELATIVE(std::stod(outcome.text.substr(outcome.text.find("kink radius is ") + 15)),
                 500 * std::sqrt(4.5 * 0.91), 0.06);
  const std::string report = read_file(scratch / "out/report.html");
  check_says(report, {"The last state that a real beam can reach is state", "passed its peak",
                      "kink radius"});
  BOOST_CHECK_LT(report.find("The last state that a real beam"),
                 report.find("The path reaches its end"));
}

BOOST_AUTO_TEST_SUITE_END()
