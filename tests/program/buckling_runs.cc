#include "support/checks.h"

#include <filesystem>

BOOST_AUTO_TEST_SUITE(buckling_runs, LABEL(slow))

namespace
{
struct Column
{
  Outcome solve(const Strings &settings, const Strings &more = {},
                const unsigned int n_ranks = 0) const
  {
    return run(program(n_ranks) + Strings{scratch.write("a.prm", ""), "--output", scratch / "out"} +
               set(steel + settings) + more);
  }

  std::vector<Row> rows(const std::string &name) const
  {
    return read_csv(scratch / "out/" + name + ".csv");
  }

  Scratch scratch;
};

/// At the length 100 it buckles at this strain.
constexpr double euler = 8.2247e-5;
const Strings bar = rectangle + Strings{"Buckling/Half-wavelengths=50, 100"};
} // namespace

BOOST_FIXTURE_TEST_CASE(a_paths_files_are_the_same_on_any_ranks, Column)
{
  const Strings box = in("Geometry", "Shape=box; Width=100; Height=100; Thickness=4") +
                      in("Loading", "Strain=0, 0, -0.01; Curvature=0, 0, 1e-4; Steps=4") +
                      in("Buckling", "Longest=400; Count=9");
  check_outcome(solve(box, {"--threads", "1"}), 0,
                {"lowest critical load", "Minimum 1", "buckled along the beam"});
  const std::vector<Row> curve = rows("buckling");
  const std::vector<Row> minima = rows("buckling_minima");
  BOOST_REQUIRE(curve.size() == 9 && minima.size() == 1);
  BOOST_CHECK(curve[0].at("load_factor").empty() && curve[0].at("n3").empty() &&
              curve[8].at("half_wavelength") == "400");
  for (const Row &row : rows("results"))
    BOOST_CHECK_EQUAL(number(row, "stable_along"),
                      number(row, "eps3") > number(minima[0], "eps3") ? 1 : 0);
  check_says(read_file(scratch / "out/report.html"), {"Buckling along the beam", "Minimum 1"});
  check_says(read_file(scratch / "out/buckling_mode-1.vtu"), {"buckling_mode"});

  check_outcome(solve(box, {"--threads", "2"}, 3), 0);
  BOOST_CHECK(rows("buckling") == curve && rows("buckling_minima") == minima);
  check_outcome(run(program() + Strings{scratch / "out/parameters.prm", "--output", scratch / "out",
                                        "--resume"}),
                0);
  BOOST_CHECK(rows("buckling") == curve);
  if (has_mumps()) {
    check_outcome(solve(box + Strings{"Solver/Parallelism=cells"}, {}, 3), 0);
    CHECK_RELATIVE(number(rows("buckling_minima").at(0), "load_factor"),
                   number(minima[0], "load_factor"), 1e-4);
  }
}

BOOST_FIXTURE_TEST_CASE(shared_cells_keep_the_digits_of_a_long_wave, Column, NEEDS(has_mumps))
{
  check_outcome(solve(rectangle + Strings{"Buckling/Half-wavelengths=1e4",
                                          "Loading/Strain=0, 0, -1e-7", "Solver/Parallelism=cells"},
                      {}, 2),
                0);
  CHECK_RELATIVE(number(rows("buckling").at(0), "eps3"), -1e-4 * euler, 1e-4);
}

BOOST_FIXTURE_TEST_CASE(each_state_of_a_sample_gets_its_verdict, Column)
{
  const Strings sample = bar + in("Loading", "Type=sample; Samples=32; Lower bounds=0, 0, -2e-4, "
                                             "0, 0, 0; Upper bounds=0, 0, 1e-4, 0, 0, 0");
  check_outcome(solve(sample + Strings{"Output/HDF5=true"}, {"--check-mesh"}), 0,
                {"of the 32 converged states buckle"});
  const std::vector<Row> whole = rows("results");
  for (const Row &row : whole)
    BOOST_CHECK_EQUAL(number(row, "stable_along"), number(row, "eps3") > -euler ? 1 : 0);
  check_says(read_file(scratch / "out/results.h5"), {"stable_along"});
  std::filesystem::resize_file(scratch / "out/results.csv", 5000);
  check_outcome(solve(sample, {"--resume"}, 2), 0);
  BOOST_CHECK(rows("results") == whole);
  check_outcome(solve(sample + Strings{"Buckling/Half-wavelengths=70"}, {"--resume"}), 2,
                {"Half-wavelengths"});
  check_outcome(solve(sample + in("Discretization", "Degree=1; Cells=1")), 0, {"too coarse"});
}

BOOST_FIXTURE_TEST_CASE(another_warning_does_not_hide_that_the_curve_is_unconfirmed, Column)
{
  const Strings twisted =
    bar + Strings{"Loading/Strain=0, 0, -1e-3", "Geometry/Initial curvature=0, 0, 0.002"};
  check_outcome(solve(twisted + in("Discretization", "Degree=1; Cells=1")), 0,
                {"rotating frame", "could not be confirmed"});
  const Outcome fine = solve(twisted);
  BOOST_CHECK(fine.says("rotating frame") && !fine.says("could not be confirmed"));
}

BOOST_FIXTURE_TEST_CASE(the_verdict_says_what_was_checked, Column)
{
  const Strings slight = {"Loading/Strain=0, 0, -1e-5"};
  check_outcome(solve(bar + slight), 0,
                {"nothing buckles at 2 half-wavelengths from 50 to 100", "raise"});
  BOOST_CHECK_EQUAL(rows("buckling").size(), 2);
  check_outcome(solve(bar + Strings{"Loading/Curvature=0, 0, 0.05", "Loading/Steps=4"}), 0,
                {"In 2 states the beam coils"});
  check_outcome(solve(rectangle + slight), 0, {"along the beam was not checked", "Longest"});
  check_says(read_file(scratch / "out/report.html"), {"was not checked"});
  BOOST_CHECK(rows("results")[0].count("stable_along") == 0 &&
              !std::filesystem::exists(scratch / "out/buckling.csv"));

  // Without the subsection, a file of that name is the user's.
  scratch.write("out/buckling.csv", "mine");
  check_outcome(solve(rectangle + slight), 0);
  BOOST_CHECK_EQUAL(read_file(scratch / "out/buckling.csv"), "mine");
}

BOOST_AUTO_TEST_SUITE_END()
