#include "discretization/cell_table.h"
#include "support/checks.h"
#include "support/inside.h"

BOOST_AUTO_TEST_SUITE(spaces, LABEL(slow))

BOOST_AUTO_TEST_CASE(functions_sum_to_one_and_reproduce_the_coordinates)
{
  for (const std::string basis : {"lagrange", "nurbs"})
    for (unsigned int degree = 2; degree <= 8; degree += 3) {
      const Section section = build(
        steel + in("Geometry", "Shape=tube; Radius=1; Thickness=0.3") +
        in("Discretization", "Cells=1, 5; Basis=" + basis + "; Degree=" + std::to_string(degree)));
      const Space &space = model_of(section).reference().space;
      const Tabulator tabulate(
        space, [](const unsigned int n_corners) { return gauss_rule(n_corners, 3); });
      // The field (1, X1, X2).
      std::vector<double> values;
      for (const Point2 node : space.nodes)
        values.insert(values.end(), {1, node.x, node.y});
      for (const SpaceCell &cell : space.cells) {
        const CellTable table = tabulate(cell);
        for (std::size_t q = 0; q < table.points.size(); ++q) {
          const Matrix3 expected = {
            {{0, 1, 0}, {0, 0, 1}, {1, table.points[q].x, table.points[q].y}}};
          const Matrix3 field = table.interpolate(q, values.data());
          for (unsigned int k = 0; k < 9; ++k)
            CHECK_NEAR(field[k / 3][k % 3], expected[k / 3][k % 3], 1e-11);
        }
      }
    }
}

BOOST_AUTO_TEST_CASE(the_nurbs_circle_is_exact)
{
  for (const std::string degree : {"2", "3", "8"}) {
    const Section section = build(steel + in("Geometry", "Shape=circle; Radius=2") +
                                  in("Discretization", "Basis=nurbs; Cells=3; Degree=" + degree));
    const Space &space = model_of(section).reference().space;
    const Tabulator edges(space, [](unsigned int) {
      return QuadratureRule{{{0, 0.3}, {1, 0.7}, {0.2, 0}, {0.9, 1}}, {1, 1, 1, 1}};
    });
    unsigned int n_on_circle = 0;
    for (const SpaceCell &cell : space.cells)
      for (const Point2 point : edges(cell).points)
        n_on_circle += std::abs(norm(point) - 2) < 1e-12 ? 1 : 0;
    BOOST_CHECK_EQUAL(n_on_circle, 12);
    BOOST_CHECK_EQUAL(space.nodes.size(), std::pow(3 + std::stoi(degree), 2));
  }
}

BOOST_AUTO_TEST_CASE(elevation_and_insertion_leave_a_patch_as_it_is)
{
  std::mt19937_64 random(3);
  NurbsPatch patch;
  patch.basis = {{{2, {0, 0, 0, 0.1, 0.5, 0.5, 2, 2, 2}}, {3, {1, 1, 1, 1, 1.7, 3, 3, 3, 3}}}};
  for (unsigned int k = 0; k < 30; ++k)
    patch.points.push_back({uniform(random), uniform(random), 1 + uniform(random) / 2});
  NurbsPatch refined = patch;
  refined.refine(6, {3, 2});
  // Each inner knot keeps its smoothness, and each new one is simple.
  BOOST_CHECK_EQUAL(refined.basis[0].size(), 7 + 5 + 6 + 3 * 2);
  for (unsigned int k = 0; k < 50; ++k) {
    const Point2 at = {1 + uniform(random), 2 + uniform(random)};
    BOOST_CHECK_LE(norm(refined.evaluate(at) - patch.evaluate(at)), 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(the_energy_converges_at_twice_the_degree)
{
  // Torsion of an ellipse has a smooth solution, and the stiffness is an energy.
  const auto error = [](const std::string &basis, const unsigned int degree,
                        const unsigned int level) {
    const Section section =
      build(steel + in("Geometry", "Shape=ellipse; Width=4; Height=2") +
            in("Discretization", "Cells=4; Basis=" + basis + "; Degree=" + std::to_string(degree) +
                                   "; Refinements=" + std::to_string(level)));
    return std::abs(section.properties().tangent[5][5] / (80 * pi * 8 / 5) - 1);
  };
  for (const auto &[basis, degree] : {std::pair("lagrange", 1U),
                                      {"lagrange", 2U},
                                      {"lagrange", 3U},
                                      {"nurbs", 2U},
                                      {"nurbs", 3U}})
    BOOST_CHECK_GE(std::log2(error(basis, degree, 1) / error(basis, degree, 2)), 2 * degree - 0.3);
}

BOOST_AUTO_TEST_CASE(every_degree_converges_to_the_same_state)
{
  const Strings section = neo_hooke + in("Geometry", "Shape=circle; Radius=1");
  const Solution exact =
    build(section + in("Discretization", "Basis=nurbs; Degree=6; Cells=6")).solve(general_strains);
  const auto error = [&](const unsigned int degree, const std::string &cells) {
    return distance(
      build(section + in("Discretization", "Cells=" + cells + "; Degree=" + std::to_string(degree)))
        .solve(general_strains),
      exact);
  };
  // Straight cells need a fine mesh. On five curved ones, each degree gains a factor of 20 or more.
  BOOST_CHECK_LE(error(1, "32"), 0.01);
  for (unsigned int degree = 2; degree <= 8; ++degree)
    BOOST_CHECK_LE(error(degree, "3"), 0.03 * std::pow(0.05, degree - 2));
}

BOOST_AUTO_TEST_SUITE_END()
