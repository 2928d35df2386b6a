#include "analysis/fields.h"

#include "analysis/material_fields.h"

namespace cswp::internal
{
namespace
{
/// The polynomial of a mixed cell with these @p coefficients, at point @p q of the sample.
double projected_at(const CellSample &sample, const std::size_t q, const DenseMatrix &coefficients)
{
  return sample.gauss->mixed->polynomials.at(sample.table.points[q]).dot(coefficients.col(0));
}
} // namespace

std::vector<PointFields> evaluate_fields(const Model &model, const SolutionData &solution,
                                         const CellSample &sample)
{
  const State &state = solution.equilibrium.state();
  const Material &material = *model.reference().region_of(sample.cell).material;
  const Units &units = model.units();
  const Matrix6 shift = strain_shift(model.frame().centroid_offset());
  std::vector<PointFields> result(sample.points.size());
  const DenseMatrix thetas =
    sample.gauss ? project_theta(model.body(), *sample.gauss, state.unknowns) : DenseMatrix();
  for (std::size_t q = 0; q < result.size(); ++q) {
    PointFields &fields = result[q];
    std::optional<PointPressure> pressure;
    if (sample.gauss)
      pressure = {sample.gauss->mixed->term, projected_at(sample, q, thetas)};
    const PointState point(model.body(), material, sample.axes_at(q), sample.table, q,
                           state.unknowns, nullptr, nullptr, pressure);
    const Deformation<double> &d = point.deformation;
    for (unsigned int c = 0; c < 3; ++c) {
      Vector6 rates{};
      for (std::size_t i = 0; i < sample.table.nodes.size(); ++i)
        for (unsigned int p = 0; p < 6; ++p)
          rates[p] += sample.table.shape(q, i)[2] *
                      state.sensitivities(3 * std::size_t(sample.table.nodes[i]) + c, p);
      rates = transpose_times(shift, rates);
      fields.warping[c] = units.length * d.u[c];
      for (unsigned int p = 0; p < 6; ++p)
        fields.sensitivities[p][c] = units.length * rates[p] / units.load(p);
    }
    const Matrix3 warping = sample.table.interpolate(q, state.unknowns.values.data());
    fields.warping_gradient = {warping[0], warping[1]};
    fill_material_fields(point, sample.axes_at(q), fields);
  }
  project_history(model, solution, sample, result);
  return result;
}

std::vector<PointStress> recover_stresses(const Model &model, const Flexure &flexure,
                                          const Resultants &resultants, const CellSample &sample)
{
  const Material &material = *model.reference().region_of(sample.cell).material;
  Vector6 loads;
  for (unsigned int k = 0; k < 6; ++k)
    loads[k] = resultants[k] / model.units().conjugate(k);
  loads = transpose_times(strain_shift(-1 * model.frame().centroid_offset()), loads);

  const InitialStrains &initial = model.body().initial;
  const auto law_strain = [&](const CellTable &table, const Matrix3 *const axes,
                              const std::size_t q) {
    Matrix6 unit_strains;
    for (unsigned int k = 0; k < 6; ++k)
      unit_strains[k] = flexure.strain(initial, table, q, k);
    const Voigt<double> strain = transpose_times(unit_strains, loads);
    const std::optional<Matrix6> map = strain_map(initial, axes, table.points[q]);
    return map ? times(*map, strain) : strain;
  };
  const auto trace = [](const Voigt<double> &strain) { return strain[0] + strain[1] + strain[2]; };
  DenseMatrix thetas;
  if (const std::optional<BodyCell> &cell = sample.gauss) {
    DenseMatrix own(cell->table.points.size(), 1);
    for (Eigen::Index q = 0; q < own.rows(); ++q)
      own(q, 0) = trace(law_strain(cell->table, cell->axes_at(q), q));
    thetas = cell->mixed->polynomials.coefficients(own);
  }

  const Matrix6 elasticity = material.evaluate({}).tangent;
  std::vector<PointStress> result(sample.points.size());
  for (std::size_t q = 0; q < result.size(); ++q) {
    const Voigt<double> strain = law_strain(sample.table, sample.axes_at(q), q);
    set_strains(strain, sample.axes_at(q), result[q]);
    Voigt<double> stress = times(elasticity, strain);
    if (sample.gauss) {
      const double change =
        sample.gauss->mixed->term.modulus * (projected_at(sample, q, thetas) - trace(strain));
      stress = {stress[0] + change, stress[1] + change, stress[2] + change,
                stress[3],          stress[4],          stress[5]};
    }
    result[q].cauchy = result[q].in_material_axes = stress;
    if (!sample.axes.empty())
      result[q].cauchy =
        transpose_times(strain_rotation(sample.axes[q]), result[q].in_material_axes);
    result[q].von_mises = std::sqrt(von_mises_squared(result[q].cauchy));
  }
  return result;
}
} // namespace cswp::internal
