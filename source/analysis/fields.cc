#include "analysis/fields.h"

#include "analysis/material_fields.h"

namespace cswp::internal
{
std::vector<PointFields> evaluate_fields(const Model &model, const SolutionData &solution,
                                         const CellSample &sample)
{
  const State &state = solution.equilibrium.state();
  const Material &material = *model.reference().region_of(sample.cell).material;
  const Units &units = model.units();
  const Matrix6 shift = strain_shift(model.frame().centroid_offset());
  std::vector<PointFields> result(sample.points.size());
  for (std::size_t q = 0; q < result.size(); ++q) {
    PointFields &fields = result[q];
    const PointState point(model.body(), material, sample.axes_at(q), sample.table, q,
                           state.unknowns);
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

  const Matrix6 elasticity = material.evaluate({}).tangent;
  std::vector<PointStress> result(sample.points.size());
  for (std::size_t q = 0; q < result.size(); ++q) {
    const InitialStrains &initial = model.body().initial;
    Matrix6 unit_strains;
    for (unsigned int k = 0; k < 6; ++k)
      unit_strains[k] = flexure.strain(initial, sample.table, q, k);
    const Voigt<double> strain = transpose_times(unit_strains, loads);
    const std::optional<Matrix6> map =
      strain_map(initial, sample.axes_at(q), sample.table.points[q]);
    set_strains(map ? times(*map, strain) : strain, sample.axes_at(q), result[q]);
    result[q].cauchy = result[q].in_material_axes =
      times(elasticity, result[q].strain_in_material_axes);
    if (!sample.axes.empty())
      result[q].cauchy =
        transpose_times(strain_rotation(sample.axes[q]), result[q].in_material_axes);
    result[q].von_mises = std::sqrt(von_mises_squared(result[q].cauchy));
  }
  return result;
}
} // namespace cswp::internal
