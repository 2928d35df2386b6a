#include "support/checks.h"

#include <filesystem>

// The examples, as the manual's commands have built and run them against the installed copy.

BOOST_AUTO_TEST_SUITE(examples, LABEL(slow) LABEL(package))

namespace
{
const std::string folder = "../package-test/manual/";
const std::string installed_program = "../package-test/moved/bin/cswp";

double printed(const std::string &program, const std::string &label)
{
  const Outcome outcome = run({folder + program});
  check_outcome(outcome, 0, {label});
  return std::stod(outcome.text.substr(outcome.text.rfind(label) + label.size()));
}

std::vector<Row> rod(const std::string &name, const std::string &file = "tip")
{
  return read_csv(folder + "output/" + name + "/" + file + ".csv");
}
} // namespace

BOOST_AUTO_TEST_CASE(the_ten_lines_give_rivlins_cylinder)
{
  CHECK_RELATIVE(printed("ten_lines/ten_lines", "axial force"), pi * (1.75 - 1. / 16), 1e-3);
  CHECK_RELATIVE(printed("ten_lines/ten_lines", "torque"), pi / 4, 1e-3);
}

BOOST_AUTO_TEST_CASE(a_users_own_newton_finds_the_same_state)
{
  const Section section = build(steel + in("Geometry", "Shape=rectangle; Width=1; Height=1") +
                                in("Discretization", "Degree=2; Cells=4"));
  CHECK_RELATIVE(printed("assembler/assembler", "energy"),
                 section.solve(BeamStrains{{0.02, 0.03, 0.1}, {0.01, 0.02, 0.02}}).energy(), 1e-10);
}

BOOST_AUTO_TEST_CASE(the_deal_ii_step_gives_the_torque_of_two_rings)
{
  const Outcome outcome = run({"sh", "-c", "cd " + folder + "step && ./step"});
  check_outcome(outcome, 0);
  const auto after = [&](const std::string &label) {
    return std::stod(outcome.text.substr(outcome.text.find(label) + label.size()));
  };
  const double torque = 0.01 * pi / 2 * (0.5 * (256 - 81) + 2 * (625 - 256));
  CHECK_RELATIVE(after("Torque:"), torque, 3e-3);
  CHECK_RELATIVE(after("mesh of cswp:"), 0.01 * torque / 2, 3e-3);
  CHECK_RELATIVE(after("own mesh:"), after("mesh of cswp:"), 1e-3);
  // The outermost node is the last of three Gauss points across the jacket.
  CHECK_RELATIVE(after("at a node:"), 2 * 0.01 * (4.5 + std::sqrt(0.15)), 5e-3);
  check_says(read_file(folder + "step/hose.vtu"), {"u3", "s23", "cell_energy"});
}

BOOST_AUTO_TEST_CASE(an_output_plugin_gets_each_solution_however_the_run_was_shared)
{
  const std::vector<Row> rows = read_csv(folder + "output/hose/peak_stress.csv");
  BOOST_REQUIRE_EQUAL(rows.size(), 10);
  // At the small twist of state 1, the largest principal stress is the shear stress.
  CHECK_RELATIVE(number(rows[2], "largest_principal_stress"), 0.5 * 0.0025 * 4, 0.02);
  CHECK_RELATIVE(number(rows[3], "largest_principal_stress"), 2 * 0.0025 * 5, 0.02);

  const Scratch scratch;
  const Strings table =
    set({"Loading/Type=table",
         "Loading/File=" + scratch.write("loads.csv", "kappa3\n0\n0.0025\n0.005\n0.0075\n0.01\n")});
  const std::string path = folder + "step/run.prm";
  const std::string text = read_file(path);
  const std::string campaign = scratch.write(
    "campaign.prm", replaced(text.substr(0, text.find("subsection Loading")), "libstep",
                             std::filesystem::absolute(folder).string() + "step/libstep") +
                      "subsection Output peak stress\nend\n");
  const auto check = [&](const unsigned int n_ranks, const Strings &arguments) {
    std::filesystem::remove(scratch / "out/peak_stress.csv");
    check_outcome(
      run(launcher(n_ranks) + Strings{installed_program, "--output", scratch / "out"} + arguments),
      0);
    const std::vector<Row> found = read_csv(scratch / "out/peak_stress.csv");
    BOOST_REQUIRE_EQUAL(found.size(), rows.size());
    for (std::size_t k = 0; k < rows.size(); ++k)
      CHECK_NEAR(number(found[k], "largest_principal_stress"),
                 number(rows[k], "largest_principal_stress"), 1e-6);
  };
  check(2, {path, "--set", "Solver/Parallelism=cells"});
  check(2, Strings{campaign} + table);
  check(0, Strings{campaign, "--resume"} + table);
}

BOOST_AUTO_TEST_CASE(the_fortran_cantilever_follows_plastic_theory_and_springs_back)
{
  // A rectangle under p times the force of the first yield, at which its tip deflects by 16 / 3.
  constexpr double p = 1.4;
  const double loaded = 16. / 3 * (5 - (3 + p) * std::sqrt(3 - 2 * p)) / (p * p);
  const Outcome outcome =
    run({folder + "fortran/cantilever", folder + "doc/examples/fortran/steel_bar.prm"});
  check_outcome(outcome, 0, {"560.0, deflection"});
  const auto after = [&](const std::string &label) {
    return std::stod(outcome.text.substr(outcome.text.rfind(label) + label.size()));
  };
  CHECK_RELATIVE(after("560.0, deflection"), loaded, 5e-3);
  CHECK_RELATIVE(after("560.0, deflection") - after(" 0.0, deflection"), 16. / 3 * p, 2e-3);
}

BOOST_AUTO_TEST_CASE(the_plugin_law_equals_the_built_in_one)
{
  const Row own = read_csv(folder + "output/plugin/results.csv").at(1);
  const Row built_in = read_csv(folder + "output/built_in/results.csv").at(1);
  for (const auto &[column, text] : own)
    if (text != built_in.at(column))
      CHECK_NEAR(number(own, column), number(built_in, column), 1e-10);
  CHECK_RELATIVE(std::stod(read_file(folder + "output/plugin/peak.txt")), number(own, "energy"),
                 1e-5);
  check_outcome(
    run({installed_program, folder + "plugin/plugin.prm", "--print-parameters"}), 0,
    {"set Model = my neo-hooke", "set Shape = half disc", "subsection Output peak energy"});
}

BOOST_AUTO_TEST_CASE(the_viscous_plugin_relaxes_and_creeps_back)
{
  const std::vector<Row> rows = read_csv(folder + "output/relaxation/results.csv");
  BOOST_REQUIRE_EQUAL(rows.size(), 41);
  const double sudden = number(rows[10], "m3");
  CHECK_RELATIVE(sudden, 4e-3 * pi / 2, 1e-3);
  for (std::size_t k = 11; k <= 20; ++k)
    CHECK_NEAR(number(rows[k], "m3") / sudden, (1 + 3 * std::exp(-number(rows[k], "time") / 2)) / 4,
               2e-3);
  for (std::size_t k = 31; k <= 40; ++k)
    CHECK_NEAR(number(rows[k], "kappa3") / number(rows[30], "kappa3"),
               std::exp((10 - number(rows[k], "time")) / 8), 2e-3);
}

BOOST_AUTO_TEST_CASE(a_history_is_refused_where_its_time_is_wrong)
{
  const Scratch scratch;
  const auto with = [&](const std::string &table) {
    return run(
      Strings{installed_program, folder + "plugin/relaxation.prm", "--output", scratch / "out"} +
      set({"Loading/File=" + scratch.write("h.csv", table)}));
  };
  check_outcome(with("time,kappa3\n2,0.001\n1,0\n"), 2,
                {"h.csv, line 3", "the time 1 is earlier than"});
  check_outcome(with("t,kappa3\n2,0.001\n"), 2, {"Did you mean 'time'"});
  check_outcome(with("kappa3\n0.001\n"), 0, {"depends on time, but the loading has no time"});
}

BOOST_AUTO_TEST_CASE(the_rod_meets_the_elastica)
{
  const std::vector<Row> tip = rod("elastica");
  CHECK_NEAR(number(tip.at(0), "u1") / 100, 0.30172, 1e-5);
  CHECK_NEAR(number(tip.at(0), "u3") / 100, -0.05643, 1e-5);
  CHECK_NEAR(number(tip.at(9), "u1") / 100, 0.81061, 1e-5);
  CHECK_NEAR(number(tip.at(9), "u3") / 100, -0.55500, 1e-5);
}

BOOST_AUTO_TEST_CASE(an_end_moment_rolls_it_into_a_circle)
{
  const std::vector<Row> tip = rod("roll_up");
  CHECK_NEAR(number(tip.at(1), "u1") / 100, 2 / pi, 5e-5);
  CHECK_NEAR(std::hypot(number(tip.at(3), "u1"), number(tip.at(3), "u3") + 100) / 100, 0., 5e-5);
}

BOOST_AUTO_TEST_CASE(a_rubber_rod_meets_rivlin_where_the_linear_law_does_not)
{
  const Row tip = rod("rivlin").back();
  CHECK_RELATIVE(number(tip, "u3"), 3., 1e-3);
  CHECK_RELATIVE(number(tip, "twist"), 3., 1e-3);
  // The linear law has F L / (E A) and M L / (G J).
  BOOST_CHECK_GT(number(tip, "u3") / (5.3014 * 3 / (3 * pi)), 1.7);
  BOOST_CHECK_GT(number(tip, "twist") / (0.7854 * 3 / (pi / 2)), 1.9);
}

BOOST_AUTO_TEST_CASE(a_curved_rod_meets_golovins_quarter_ring)
{
  // The rod has the tangent stiffness, whose shear terms are not quite Saint-Venant's.
  CHECK_RELATIVE(number(rod("hook").back(), "u3"), 1e-6 * pi * 20 / (20 * std::log(2.) - 12), 5e-3);
}

BOOST_AUTO_TEST_CASE(a_free_rod_under_pressure_is_the_arc_of_its_free_section)
{
  std::string disc = "Geometry/Vertices=";
  for (unsigned int k = 0; k < 180; ++k)
    disc += to_text(std::vector{10 * std::cos(k * pi / 90), 10 * std::sin(k * pi / 90)}) + ";";
  const BeamStrains free =
    build(in("Geometry", "Shape=polygon; Round holes=0, 2, 5; Chambers=all") + Strings{disc} +
          in("Material", "Model=neo-hooke; Shear modulus=0.2; Bulk modulus=200"))
      .solve(released(Load().set_pressure(0, 0.08)))
      .strains();
  CHECK_RELATIVE(number(rod("finger").back(), "u2"),
                 (1 + free.eps[2]) * (std::cos(100 * free.kappa[0]) - 1) / free.kappa[0], 5e-3);
}

BOOST_AUTO_TEST_CASE(the_rod_forms_a_plastic_hinge)
{
  // The rows are at 0.1, 0.2 ... 1.6 times the force of first yield.
  const std::vector<Row> tip = rod("hinge");
  BOOST_REQUIRE_EQUAL(tip.size(), 16);
  const auto deflection = [&](const std::size_t tenths) { return number(tip[tenths - 1], "u2"); };
  for (const std::size_t tenths : {12, 14}) {
    const double p = static_cast<double>(tenths) / 10;
    CHECK_RELATIVE(deflection(tenths) / deflection(10),
                   (5 - (3 + p) * std::sqrt(3 - 2 * p)) / (p * p), 1e-2);
  }
  BOOST_CHECK_GT(deflection(16) - deflection(15), 15 * deflection(1));
}

BOOST_AUTO_TEST_CASE(the_rod_converges_quadratically_in_space_and_in_a_hinge)
{
  for (const std::string name : {"spiral", "hinge"}) {
    const std::vector<Row> rows = rod(name, "newton");
    unsigned int n_checked = 0;
    for (std::size_t k = 1; k < rows.size(); ++k)
      if (const double before = number(rows[k - 1], "residual");
          before < 1e-2 && rows[k].at("iteration") != "0") {
        BOOST_CHECK_LE(number(rows[k], "residual"), 10 * before * before + 1e-11);
        ++n_checked;
      }
    BOOST_CHECK_GE(n_checked, 5);
    check_says(read_file(folder + "output/" + name + "/rod.vtu"), {"von_mises"});
  }
}

BOOST_AUTO_TEST_SUITE_END()
