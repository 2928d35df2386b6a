#include <cswp/assembly/cell_assembler.h>
#include <cswp/section.h>

#include "support/checks.h"

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/grid/grid_generator.h>

#include <thread>

BOOST_AUTO_TEST_SUITE(library)

namespace
{
std::shared_ptr<const Material> elastic(const double young, const double nu)
{
  return make_material("saint venant-kirchhoff",
                       {{"Young's modulus", {young}}, {"Poisson's ratio", {nu}}});
}

struct Square
{
  Square() { dealii::GridGenerator::subdivided_hyper_cube(mesh, 2, -0.5, 0.5); }

  dealii::Triangulation<2> mesh;
};
} // namespace

BOOST_FIXTURE_TEST_CASE(hanging_nodes_and_material_ids_are_respected, Square)
{
  for (const auto &cell : mesh.active_cell_iterators())
    cell->set_material_id(cell->center()[1] > 0 ? 7 : 0);
  mesh.begin_active()->set_refine_flag();
  mesh.execute_coarsening_and_refinement();
  // Cubics hold the exact shear warping, unless the space has a crack.
  const Matrix6 c = Section(mesh, elastic(2, 0)).properties().tangent;
  CHECK_RELATIVE(c[0][0], 5. / 6, 1e-12);
  CHECK_RELATIVE(c[1][1], 5. / 6, 1e-12);
  CHECK_RELATIVE(
    Section(mesh, {{0, elastic(1, 0)}, {7, elastic(3, 0)}}).properties().tension_center.y, 0.125,
    1e-12);
  BOOST_CHECK_THROW(Section(mesh, Section::Materials{{0, elastic(1, 0)}}), InputError);
  BOOST_CHECK_THROW(Section(mesh, elastic(1, 0), 9), InputError);
  BOOST_CHECK_THROW(Section(dealii::Triangulation<2>(), elastic(1, 0)), InputError);
}

BOOST_AUTO_TEST_CASE(manifolds_are_respected_and_the_mesh_may_go)
{
  auto mesh = std::make_unique<dealii::Triangulation<2>>();
  dealii::GridGenerator::hyper_ball_balanced(*mesh);
  mesh->begin_active()->set_refine_flag();
  mesh->execute_coarsening_and_refinement();
  const Section section(*mesh, elastic(2, 0), 5);
  mesh.reset();
  CHECK_RELATIVE(section.properties().area, pi, 1e-9);
  CHECK_RELATIVE(section.solve(BeamStrains{{}, {0, 0, 1e-6}}).resultants().m[2], 1e-6 * pi / 2,
                 1e-8);
  BOOST_CHECK(section.evaluate(section.solve({}), {0.6, 0.8}));
}

BOOST_AUTO_TEST_CASE(triangles_serve_too)
{
  dealii::Triangulation<2> mesh;
  dealii::GridGenerator::subdivided_hyper_cube_with_simplices(mesh, 2, -0.5, 0.5);
  CHECK_RELATIVE(Section(mesh, elastic(12, 0.3), 2).properties().tangent[3][3], 1., 1e-12);
}

BOOST_FIXTURE_TEST_CASE(threads_share_a_section_and_get_the_same_bits, Square)
{
  for (const LinearSolver solver : {LinearSolver::lapack, LinearSolver::klu, LinearSolver::mumps}) {
    if (solver == LinearSolver::mumps && !has_mumps())
      continue;
    Options options;
    options.linear_solver = solver;
    const Section section(mesh, elastic(1, 0.3), 2, options);
    const auto state = [&](const unsigned int k) {
      return section.solve(Load(general_strains).scaled(0.1 * (k + 1))).stiffness();
    };
    std::vector<Matrix6> results(12);
    std::vector<std::thread> threads;
    for (unsigned int t = 0; t < 3; ++t)
      threads.emplace_back([&, t] {
        for (unsigned int k = t; k < results.size(); k += 3)
          results[k] = state(k);
      });
    for (std::thread &thread : threads)
      thread.join();
    for (unsigned int k = results.size(); k-- > 0;)
      BOOST_CHECK(results[k] == state(k));
  }
}

BOOST_FIXTURE_TEST_CASE(a_failed_solve_leaves_its_start_as_it_was, Square)
{
  const Section section(mesh, elastic(1, 0.3), 2);
  const Solution start = section.solve(BeamStrains{{0, 0, -0.1}, {}});
  const double before = section.solve(general_strains, start).energy();
  const Solution failed = section.solve(BeamStrains{{0, 0, -2}, {}}, start);
  BOOST_CHECK(!failed.converged() && !failed.message().empty());
  BOOST_CHECK_EQUAL(section.solve(general_strains, start).energy(), before);
  CHECK_RELATIVE(before, section.solve(general_strains).energy(), 1e-10);

  BOOST_CHECK_THROW(failed.resultants(), NotConverged);
  BOOST_CHECK_THROW(section.solve(general_strains, failed).converged(), NotConverged);
  BOOST_CHECK_THROW(section.evaluate(failed, {}), NotConverged);
  BOOST_CHECK_THROW(Section(mesh, elastic(1, 0.3), 2).solve(general_strains, start).converged(),
                    InputError);
  BOOST_CHECK_THROW(section.solve(BeamStrains{{0, 0, std::nan("")}, {}}).converged(), InputError);
}

BOOST_FIXTURE_TEST_CASE(fields_and_sensitivities_at_points, Square)
{
  Options options;
  options.reference_point = Point2{0.1, -0.2};
  options.tolerance = 1e-12;
  const Section section(mesh, elastic(5, 0.25), 3, options);
  const Point2 point = {0.3, -0.4};
  const PointFields pulled =
    section.evaluate(section.solve(BeamStrains{{0, 0, 0.2}, {}}), point).value();
  const double lateral = std::sqrt(1 - 0.5 * 0.22);
  CHECK_RELATIVE(pulled.warping[1], -0.4 * (lateral - 1), 1e-10);
  CHECK_RELATIVE(pulled.J, 1.2 * lateral * lateral, 1e-10);
  CHECK_RELATIVE(pulled.energy_density, 2.5 * 0.22 * 0.22, 1e-10);
  CHECK_RELATIVE(pulled.stress.cauchy[2], 1.44 * 5 * 0.22 / pulled.J, 1e-10);
  BOOST_CHECK(!section.evaluate(section.solve({}), {0.51, 0}));

  const PointFields fields = section.evaluate(section.solve(general_strains), point).value();
  for (unsigned int p = 0; p < 6; ++p) {
    const auto warping = [&](const double step) {
      BeamStrains strains = general_strains;
      strains[p] += step;
      return section.evaluate(section.solve(strains), point).value().warping;
    };
    const Vector3 above = warping(1e-4);
    const Vector3 below = warping(-1e-4);
    for (unsigned int c = 0; c < 3; ++c)
      CHECK_NEAR((above[c] - below[c]) / 2e-4, fields.sensitivities[p][c], 1e-7);
  }
}

BOOST_FIXTURE_TEST_CASE(stresses_in_section_and_material_axes, Square)
{
  CHECK_RELATIVE(
    Section(mesh, elastic(1, 0)).recover({{0, 1, 0}, {}}, {0.1, 0.25}).value().cauchy[4],
    1.5 * 0.75, 1e-11);

  const Section ply(mesh, make_material("orthotropic", {{"E1", {9}},
                                                        {"E2", {2}},
                                                        {"E3", {2}},
                                                        {"G12", {1}},
                                                        {"G13", {1}},
                                                        {"G23", {1}},
                                                        {"Nu12", {0.3}},
                                                        {"Nu13", {0.3}},
                                                        {"Nu23", {0.3}},
                                                        {"Fiber angle", {30}}}));
  const Load pull = Load().prescribe(Resultant::n1, 0).prescribe(Resultant::n3, 1e-8);
  for (const PointStress &stress : {ply.recover({{0, 0, 1e-8}, {}}, {0.1, 0.2}).value(),
                                    ply.evaluate(ply.solve(pull), {0.1, 0.2}).value().stress}) {
    CHECK_RELATIVE(stress.cauchy[2], 1e-8, 1e-6);
    CHECK_RELATIVE(stress.in_material_axes[0], 0.75e-8, 1e-6);
    CHECK_RELATIVE(stress.in_material_axes[3], -std::sqrt(3.) / 4 * 1e-8, 1e-6);
  }
}

BOOST_FIXTURE_TEST_CASE(the_cell_assembler_takes_a_callers_fe_values, Square)
{
  const dealii::FESystem<2> element(dealii::FE_Q<2>(2), 3);
  const auto flags = dealii::update_values | dealii::update_gradients |
                     dealii::update_quadrature_points | dealii::update_JxW_values;
  dealii::FEValues<2> fe_values(element, dealii::QGauss<2>(3), flags);
  fe_values.reinit(dealii::Triangulation<2>::cell_iterator(mesh.begin_active()));
  std::mt19937_64 random(4);
  dealii::Vector<double> u(element.n_dofs_per_cell());
  std::generate(u.begin(), u.end(), [&] { return 0.01 * uniform(random); });
  const auto material = elastic(1, 0.3);
  const Multipliers multipliers = {{1, 2, 3}, {4, 5, 6}};
  const CellTerms cell = assemble_cell(fe_values, u, general_strains, *material);
  const ConstraintTerms constraints = assemble_constraints(fe_values, u, multipliers);

  constexpr double h = 1e-7;
  u[13] += h;
  const CellTerms moved = assemble_cell(fe_values, u, general_strains, *material);
  const ConstraintTerms moved_constraints = assemble_constraints(fe_values, u, multipliers);
  CHECK_NEAR((moved.energy - cell.energy) / h, cell.residual[13], 1e-6);
  for (unsigned int k = 0; k < u.size(); ++k) {
    CHECK_NEAR((moved.residual[k] - cell.residual[k]) / h, cell.matrix(k, 13), 1e-5);
    CHECK_NEAR((moved_constraints.residual[k] - constraints.residual[k]) / h,
               constraints.matrix(k, 13), 1e-6);
  }
  for (unsigned int p = 0; p < 6; ++p) {
    CHECK_NEAR((moved.resultants[p] - cell.resultants[p]) / h, cell.strain_columns(13, p), 1e-6);
    CHECK_NEAR((moved_constraints.values[p] - constraints.values[p]) / h, constraints.rows(p, 13),
               1e-6);
  }
  BOOST_CHECK_THROW(assemble_cell(fe_values, dealii::Vector<double>(3), general_strains, *material),
                    InputError);
}

BOOST_AUTO_TEST_SUITE_END()
