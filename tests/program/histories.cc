#include "support/checks.h"

// Loading/Type = history, through the program.

namespace
{
const Strings bar = rectangle + in("Discretization", "Cells=2, 4");

struct HistoryRun
{
  HistoryRun(const std::string &table, const Strings &settings, const unsigned int n_ranks = 0)
    : command(program(n_ranks) +
              Strings{scratch.write("run.prm", ""), "--output", scratch / "out"} +
              set(settings + Strings{"Loading/Type=history",
                                     "Loading/File=" + scratch.write("history.csv", table)})),
      outcome(run(command))
  {
  }

  std::vector<Row> rows() const { return read_csv(scratch / "out/results.csv"); }

  Scratch scratch;
  Strings command;
  Outcome outcome;
};

const std::string springback = "n3,kappa1,m1\n0,0.004,\n0,,0\n";
} // namespace

BOOST_AUTO_TEST_SUITE(histories, LABEL(slow))

BOOST_AUTO_TEST_CASE(an_elastic_section_comes_back_the_way_it_went)
{
  const Strings tube = in("Geometry", "Shape=tube; Radius=1; Thickness=0.5; Chambers=all") +
                       neo_hooke + Strings{"Material/Expansion=1e-3"};
  const HistoryRun history(
    "n3,kappa3,pressure1,temperature\n20,0,0,0\n20,0.2,5,30\n-20,-0.2,-5,-30\n0,0,0,0\n0,0,0,0\n",
    tube + Strings{"Loading/Steps=2"});
  check_outcome(history.outcome, 0);
  const std::vector<Row> rows = history.rows();
  BOOST_REQUIRE_EQUAL(rows.size(), 11);
  const Solution direct = build(tube).solve(Load(BeamStrains{{}, {0, 0, 0.1}})
                                              .prescribe(Resultant::n3, 20)
                                              .set_pressure(0, 2.5)
                                              .set_temperature(15));
  CHECK_RELATIVE(number(rows[3], "m3"), direct.resultants().m[2], 1e-7);
  CHECK_RELATIVE(number(rows[3], "eps3"), direct.strains().eps[2], 1e-7);
  for (const std::size_t k : {5, 8, 10})
    for (const std::string column : {"eps3", "m3", "energy", "dissipation"})
      CHECK_NEAR(number(rows[k], column), 0, 1e-9);
}

BOOST_AUTO_TEST_CASE(a_row_may_take_over_the_force)
{
  const HistoryRun history(springback, bar + mild_steel +
                                         in("Output", "HDF5=true; Mesh check=true") +
                                         Strings{"Loading/Steps=4"});
  check_outcome(
    history.outcome, 0,
    {"first yields between states", "kappa1 = 0.000999", "In 8 states that both meshes reach"});
  const std::vector<Row> rows = history.rows();
  BOOST_REQUIRE_EQUAL(rows.size(), 9);
  const double moment = number(rows[4], "m1");
  CHECK_RELATIVE(moment, 200 * (1 - 1. / 48), 5e-3);
  for (std::size_t k = 1; k <= 4; ++k) {
    CHECK_NEAR(number(rows[4 + k], "m1"), moment * (1 - 0.25 * k), 1e-9);
    CHECK_RELATIVE(0.004 - number(rows[4 + k], "kappa1"), moment * 0.25 * k / (200000 * 8. / 12),
                   2e-3);
  }
  check_says(read_file(history.scratch / "out/report.html"),
             {"Residual axial stress", "Accumulated plastic strain",
              "bending moment m1 against curvature kappa1", "first yields"});
  check_says(read_file(history.scratch / "out/fields-000008.vtu"), {"plastic_strain"});
}

BOOST_AUTO_TEST_CASE(it_resumes_to_the_same_bytes)
{
  const HistoryRun history(springback + "0,-0.003,\n",
                           bar + mild_steel + Strings{"Loading/Steps=3"});
  const std::string whole = read_file(history.scratch / "out/results.csv");
  history.scratch.write("out/results.csv", whole.substr(0, whole.find("\n5,") + 30));
  check_outcome(run(history.command + Strings{"--resume"}), 0, {"5 of 10 states"});
  BOOST_CHECK(read_file(history.scratch / "out/results.csv") == whole);

  history.scratch.write("history.csv", springback);
  check_outcome(run(history.command + Strings{"--resume"}), 2, {"Loading/File"});
}

BOOST_AUTO_TEST_CASE(a_collapse_keeps_the_states_before_it)
{
  const HistoryRun history("n3\n-300\n500\n0\n", bar + mild_steel);
  check_outcome(history.outcome, 3, {"Limit load near n3 = 399.6"});
  const std::vector<Row> rows = history.rows();
  BOOST_REQUIRE_EQUAL(rows.size(), 4);
  CHECK_RELATIVE(number(rows[1], "eps3"), -7.5e-4, 2e-3);
  BOOST_CHECK_EQUAL(rows[2].at("status"), "limit_point");
  BOOST_CHECK_EQUAL(rows[3].at("dissipation"), "");
}

BOOST_AUTO_TEST_CASE(it_says_where_plastic_theory_would_differ)
{
  check_outcome(HistoryRun("n3\n-500\n", bar + mild_steel).outcome, 0,
                {"mechanism forms", "n3 = -40"});
  check_outcome(HistoryRun("eps2\n0.01\n", bar + mild_steel).outcome, 0, {"a large shear force"});
  check_outcome(
    HistoryRun("n3,m1\n0,300\n", bar + mild_steel + Strings{"Output/Mesh check=true"}).outcome, 3,
    {"limit load changes by"});
  check_outcome(HistoryRun("n3,kappa1,m1\n0,,\n", bar + mild_steel).outcome, 2,
                {"line 2", "both kappa1 and m1 are empty"});
}

BOOST_AUTO_TEST_CASE(each_state_is_checked_along_the_beam)
{
  const HistoryRun history("n3\n-100\n-390\n0\n",
                           bar + mild_steel + Strings{"Buckling/Half-wavelengths=40"});
  check_outcome(history.outcome, 0, {"1 of the 4 converged states buckles"});
  BOOST_CHECK_EQUAL(history.rows()[2].at("stable_along"), "0");
}

BOOST_AUTO_TEST_CASE(ranks_that_share_the_cells_agree, NEEDS(has_mumps))
{
  const Strings settings =
    bar + Strings{"Geometry/Layers=1, 3", "Loading/Steps=2"} + mild_steel +
    in("Material skin", "Regions=1; Model=neo-hooke; Young's modulus=70000; Poisson's ratio=0.3");
  const HistoryRun one(springback, settings);
  const HistoryRun two(springback, settings + Strings{"Solver/Parallelism=cells"}, 2);
  check_outcome(two.outcome, 0, {"2 ranks share the cells", "first yields"});
  for (const std::string column : {"kappa1", "energy", "dissipation", "max_plastic_strain"})
    CHECK_RELATIVE(number(two.rows().back(), column), number(one.rows().back(), column), 1e-5);

  // The root draws all cells, so it needs the others' histories.  This is the end of its color
  // scale.
  const auto largest_stress = [](const HistoryRun &history) {
    const std::string page = read_file(history.scratch / "out/report.html");
    const std::size_t end =
      page.find("</text>", page.rfind("x='430'", page.find("Residual axial stress")));
    const std::size_t start = page.rfind('>', end) + 1;
    return to_number(page.substr(start, end - start)).value();
  };
  CHECK_RELATIVE(largest_stress(two), largest_stress(one), 2e-3);
}

BOOST_AUTO_TEST_CASE(the_ipe_reaches_its_tabulated_moments)
{
  // The section moduli of EN 10365's IPE 300: 557.1 and 628.4 cm^3. Its inertia is 8356 cm^4.
  const Scratch scratch;
  check_outcome(run(program() + Strings{source_path("parameter_files/plastic_ipe.prm"), "--output",
                                        scratch / "out"}),
                0, {"first yields"});
  const std::vector<Row> rows = read_csv(scratch / "out/results.csv");
  CHECK_RELATIVE(number(rows.at(20), "m1"), 235 * 628.4e3, 3e-3);
  CHECK_RELATIVE(number(rows.at(40), "kappa1"), 6e-5 - 235 * 628.4e3 / (210000 * 8356e4), 1e-3);
  const Section section = build({}, source_path("parameter_files/plastic_ipe.prm"));
  CHECK_RELATIVE(section.solve(released({}).prescribe(Resultant::m1, 140e6))
                   .first_yield()
                   ->place.resultants.m[0],
                 235 * 557.1e3, 2e-3);
}

BOOST_AUTO_TEST_SUITE_END()
