#include <cswp/assembly/cell_assembler.h>

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/grid/grid_generator.h>
#include <deal.II/lac/lapack_full_matrix.h>

#include <iostream>

// Newton's method on the warping problem, with a matrix and a solver of our own.

namespace
{
struct System
{
  dealii::LAPACKFullMatrix<double> matrix;
  dealii::Vector<double> residual;
  double energy = 0;
};

/// The unknowns are the DoFHandler's, then the six multipliers.
System assemble(const dealii::DoFHandler<2> &dofs, const dealii::Vector<double> &unknowns,
                const cswp::BeamStrains &strains, const cswp::Material &material)
{
  const unsigned int n = dofs.n_dofs();
  System system = {dealii::LAPACKFullMatrix<double>(n + 6), dealii::Vector<double>(n + 6)};
  const cswp::Multipliers multipliers = {{unknowns[n], unknowns[n + 1], unknowns[n + 2]},
                                         {unknowns[n + 3], unknowns[n + 4], unknowns[n + 5]}};
  dealii::FEValues<2> fe_values(dofs.get_fe(), dealii::QGauss<2>(dofs.get_fe().degree + 1),
                                dealii::update_values | dealii::update_gradients |
                                  dealii::update_quadrature_points | dealii::update_JxW_values);
  std::vector<dealii::types::global_dof_index> indices(fe_values.dofs_per_cell);
  dealii::Vector<double> warping(indices.size());
  for (const auto &cell : dofs.active_cell_iterators()) {
    fe_values.reinit(cell);
    cell->get_dof_indices(indices);
    unknowns.extract_subvector_to(indices.begin(), indices.end(), warping.begin());
    const cswp::CellTerms terms = cswp::assemble_cell(fe_values, warping, strains, material);
    const cswp::ConstraintTerms constraints =
      cswp::assemble_constraints(fe_values, warping, multipliers);
    if (!(terms.min_J > 0))
      throw std::runtime_error("A cell is inverted.");

    system.energy += terms.energy;
    for (unsigned int i = 0; i < indices.size(); ++i) {
      system.residual[indices[i]] += terms.residual[i] + constraints.residual[i];
      for (unsigned int j = 0; j < indices.size(); ++j)
        system.matrix(indices[i], indices[j]) += terms.matrix(i, j) + constraints.matrix(i, j);
      for (unsigned int c = 0; c < 6; ++c) {
        system.matrix(indices[i], n + c) += constraints.rows(c, i);
        system.matrix(n + c, indices[i]) += constraints.rows(c, i);
      }
    }
    for (unsigned int c = 0; c < 6; ++c)
      system.residual[n + c] += constraints.values[c];
  }
  return system;
}
} // namespace

int main()
try {
  // The constraints want the centroid at the origin.
  dealii::Triangulation<2> square;
  dealii::GridGenerator::subdivided_hyper_cube(square, 4, -0.5, 0.5);
  const dealii::FESystem<2> element(dealii::FE_Q<2>(2), 3);
  dealii::DoFHandler<2> dofs(square);
  dofs.distribute_dofs(element);
  const auto steel = cswp::make_material("saint venant-kirchhoff",
                                         {{"Lame lambda", {121}}, {"Shear modulus", {80}}});
  const cswp::BeamStrains strains = {{0.02, 0.03, 0.1}, {0.01, 0.02, 0.02}};

  std::cout.precision(12);
  dealii::Vector<double> unknowns(dofs.n_dofs() + 6);
  for (unsigned int iteration = 0; iteration < 10; ++iteration) {
    System system = assemble(dofs, unknowns, strains, *steel);
    std::cout << "residual " << system.residual.l2_norm() << '\n';
    if (system.residual.l2_norm() < 1e-10) {
      std::cout << "energy " << system.energy << '\n';
      return 0;
    }
    system.matrix.compute_lu_factorization();
    system.matrix.solve(system.residual);
    unknowns -= system.residual;
  }
  throw std::runtime_error("Newton's method did not converge.");
} catch (const std::exception &error) {
  std::cerr << error.what() << '\n';
  return 1;
}
