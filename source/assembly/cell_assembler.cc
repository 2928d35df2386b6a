#include <cswp/assembly/cell_assembler.h>
#include <cswp/base/errors.h>

#include "assembly/assembler.h"
#include "material/linear_material.h"

#include <numeric>

namespace cswp
{
using namespace internal;

namespace
{
/// A caller's cell as a body of its own.
class SingleCell
{
public:
  SingleCell(const dealii::FEValuesBase<2> &fe_values, const dealii::Vector<double> &warping,
             const Material &material, const double constraint_weight,
             const RotationConstraint rotation = RotationConstraint::moment)
    : n(fe_values.dofs_per_cell), unknowns(Layout{n}), local(n)
  {
    const dealii::FiniteElement<2> &fe = fe_values.get_fe();
    const auto needed = dealii::update_values | dealii::update_gradients |
                        dealii::update_quadrature_points | dealii::update_JxW_values;
    if (fe.n_components() != 3 || !fe.is_primitive() ||
        !(fe.base_element(0) == fe.base_element(fe.n_base_elements() - 1)) ||
        !(fe.base_element(0) == fe.base_element(fe.n_base_elements() / 2)))
      throw InputError(
        "The element " + fe.get_name() +
        " is not three copies of a scalar element. Use FESystem<2>(FE_Q<2>(degree), 3).");
    if ((fe_values.get_update_flags() & needed) != needed)
      throw InputError(
        "The FEValues lacks update flags. Give it values, gradients, quadrature points and JxW.");
    if (with_history(material) != nullptr)
      throw InputError("The material has a history, which a single cell cannot keep. Give an "
                       "elastic material, or use Section::step().");
    if (warping.size() != n)
      throw InputError(
        "The warping has " + std::to_string(warping.size()) +
        " entries. Give one entry for each degree of freedom of the cell, which has " +
        std::to_string(n) + ".");

    for (unsigned int k = 0; k < n; ++k) {
      local[k] = fe.component_to_system_index(k % 3, k / 3);
      unknowns.values[k] = warping[local[k]];
    }
    BodyCell cell;
    cell.material = &material;
    cell.table.nodes.resize(n / 3);
    std::iota(cell.table.nodes.begin(), cell.table.nodes.end(), 0U);
    for (const unsigned int q : fe_values.quadrature_point_indices()) {
      for (unsigned int k = 0; k < n; k += 3)
        cell.table.shapes.push_back({fe_values.shape_grad(local[k], q)[0],
                                     fe_values.shape_grad(local[k], q)[1],
                                     fe_values.shape_value(local[k], q)});
      cell.table.points.push_back(
        {fe_values.quadrature_point(q)[0], fe_values.quadrature_point(q)[1]});
      cell.table.weights.push_back(fe_values.JxW(q));
      cell.constraint_weights.push_back(constraint_weight * fe_values.JxW(q));
      if (const auto &orientation = material.orientation)
        cell.axes.push_back(material_axes(orientation->fiber_angle * radians_per_degree,
                                          orientation->ply_angle.value_or(0) * radians_per_degree));
    }
    body.emplace(n / 3, BodyParts{{std::move(cell)}, rotation});
  }

  template <typename Terms>
  void assemble(Terms &terms)
  {
    make_voigt_assembler(*body, InstructionSet::baseline)
      ->assemble(unknowns, nullptr, Depth::tangent, system);
    terms.residual.reinit(n);
    terms.matrix.reinit(n, n);
    for (unsigned int k = 0; k < n; ++k)
      terms.residual[local[k]] = system.residual[k];
    body->pattern.for_each_entry(
      [&](const std::size_t i, const std::size_t j, const std::size_t k) {
        terms.matrix(local[i], local[j]) = terms.matrix(local[j], local[i]) = system.matrix[k];
      });
  }

  unsigned int n;
  Unknowns unknowns;
  std::vector<unsigned int> local; ///< The caller's index of each of our unknowns.
  std::optional<Body> body;
  System system;
};
} // namespace

CellTerms assemble_cell(const dealii::FEValuesBase<2> &fe_values,
                        const dealii::Vector<double> &warping, const BeamStrains &strains,
                        const Material &material)
{
  SingleCell cell(fe_values, warping, material, 0);
  for (unsigned int p = 0; p < n_beam_strains; ++p)
    cell.unknowns.loads()[p] = strains[p];
  CellTerms terms;
  cell.assemble(terms);
  terms.energy = cell.system.energy;
  terms.min_J = cell.system.min_J;
  terms.rigid_stiffness = to_matrix6(cell.system.rigid_stiffness);
  terms.strain_columns.reinit(cell.n, 6);
  for (unsigned int p = 0; p < 6; ++p) {
    terms.resultants[p] = cell.system.conjugates[p];
    for (unsigned int k = 0; k < cell.n; ++k)
      terms.strain_columns(cell.local[k], p) = cell.system.load_columns(k, p);
  }
  return terms;
}

ConstraintTerms assemble_constraints(const dealii::FEValuesBase<2> &fe_values,
                                     const dealii::Vector<double> &warping,
                                     const Multipliers &multipliers,
                                     const RotationConstraint rotation, const double weight)
{
  const LinearMaterial nothing(Matrix6{});
  SingleCell cell(fe_values, warping, nothing, weight, rotation);
  const Layout &layout = cell.unknowns.layout;
  std::copy(multipliers.lambda.begin(), multipliers.lambda.end(),
            &cell.unknowns.values[layout.lambda()]);
  std::copy(multipliers.mu.begin(), multipliers.mu.end(), &cell.unknowns.values[layout.mu()]);
  ConstraintTerms terms;
  cell.assemble(terms);
  terms.rows.reinit(6, cell.n);
  for (unsigned int p = 0; p < 6; ++p) {
    terms.values[p] = cell.system.residual[layout.lambda() + p];
    for (unsigned int k = 0; k < cell.n; ++k)
      terms.rows(p, cell.local[k]) = cell.system.constraint_columns(k, p);
  }
  return terms;
}
} // namespace cswp
