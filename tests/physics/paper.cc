#include "support/cases.h"

// Alzate Cobo, Henkels and Weeger (2026), with the errata of doc/validation.md.

BOOST_AUTO_TEST_SUITE(paper)

namespace
{
const BeamStrains multiaxial = {{0.02, 0.03, 0.1}, {0.01, 0.02, 0.02}};

/// n3 and C33 of square_multiaxial.prm, as the authors' code gives them.
constexpr double readme_force = 24.1759776;
constexpr double readme_stiffness = 273.824192;
} // namespace

BOOST_AUTO_TEST_CASE(table_2)
{
  for (const std::string formulation : {"pk2", "pk1"}) {
    const Scratch out;
    check_outcome(
      run(program() +
          Strings{source_path("parameter_files/newton_history.prm"), "--output", out / ""} +
          set({"Solver/Formulation=" + formulation})),
      0);
    const std::vector<Row> rows = read_csv(out / "convergence.csv");
    BOOST_REQUIRE_GE(rows.size(), 4);
    BOOST_CHECK_EQUAL(rows[0].at("state") + rows[0].at("iteration"), "10");
    CHECK_RELATIVE(std::pow(number(rows[1], "residual"), 2), 2.61e-1, 2e-3);
    CHECK_RELATIVE(std::pow(number(rows[2], "residual"), 2), 5.20e-6, 2e-3);
    CHECK_RELATIVE(std::pow(number(rows[3], "residual"), 2), 2.37e-14, 2e-3);
  }
}

BOOST_AUTO_TEST_CASE(the_torsion_curves)
{
  // Points of Arora et al. (2019) and Herrnböck (2023), as the paper's authors digitized them.
  const auto arora = build_example("torsion_arora");
  for (const auto &[twist, ratio] :
       {std::pair(0.100004, 1.01960), {0.299594, 1.15502}, {0.499184, 1.30317}})
    CHECK_RELATIVE(arora.solve(BeamStrains{{}, {0, 0, twist}}).stiffness()[5][5] /
                     arora.properties().tangent[5][5],
                   ratio, 1e-3);
  const auto herrnboeck = build_example("torsion_herrnboeck");
  for (const auto &[twist, torque] :
       {std::pair(0.113342, 20.7153), {0.306823, 55.8104}, {0.491683, 90.0797}})
    CHECK_RELATIVE(herrnboeck.solve(BeamStrains{{}, {0, 0, twist}}).resultants().m[2], torque,
                   1.2e-2);
}

BOOST_AUTO_TEST_CASE(the_multiaxial_case_and_pure_shear)
{
  // n3 and C33 as the authors' code gives them when it is converged tightly.
  const BeamStrains shear = {{0.1, 0, 0}, {}};
  for (const auto &[name, strains, force, stiffness] :
       {std::tuple("square_multiaxial", multiaxial, readme_force, readme_stiffness),
        {"square_multiaxial_neo_hooke", multiaxial, 18.8740327376, 171.491496285},
        {"square_multiaxial_mooney_rivlin", multiaxial, 18.5371980026, 165.51377098},
        {"circle_multiaxial", multiaxial, 76.0280958333, 860.150127335},
        {"square_shear", shear, 0.840786038774, 208.997370978},
        {"circle_shear", shear, 2.6228168401, 656.568465496}}) {
    const Solution solution = build_example(name).solve(strains);
    CHECK_RELATIVE(solution.resultants().n[2], force, 1e-8);
    CHECK_RELATIVE(solution.stiffness()[2][2], stiffness, 1e-8);
  }
}

BOOST_AUTO_TEST_CASE(the_readmes_example_ends_at_the_reference_values)
{
  const Scratch out;
  check_outcome(run(program() + Strings{source_path("parameter_files/square_multiaxial.prm"),
                                        "--output", out / ""}),
                0, {"11 converged"});
  const Row last = read_csv(out / "results.csv").at(10);
  CHECK_RELATIVE(number(last, "n3"), readme_force, 1e-8);
  CHECK_RELATIVE(number(last, "C33"), readme_stiffness, 1e-8);
}

BOOST_AUTO_TEST_CASE(the_angle_constraint_avoids_a_gauss_point_on_the_center)
{
  const Strings section =
    rectangle + in("Material", "Model=saint venant-kirchhoff; Lame lambda=1.275; Shear modulus=1") +
    in("Discretization", "Basis=nurbs; Degree=4; Cells=5");
  const Section angle = build(section + Strings{"Constraints/Rotation=angle"});

  CHECK_RELATIVE(angle.solve(general_strains).resultants().n[1], -0.0399513, 5e-3);
  CHECK_RELATIVE(build(section).solve(general_strains).resultants().n[1], -0.0399513, 2e-6);
}

BOOST_AUTO_TEST_SUITE_END()
