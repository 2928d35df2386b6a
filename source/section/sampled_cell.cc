#include "section/sampled_cell.h"

#include "section/material_fields.h"
#include "section/waves.h"

namespace cswp
{
using namespace internal;

unsigned int SampledCell::n_corners() const
{
  return data->core().reference().space.bases[data->cell.basis].n_corners;
}

Region SampledCell::region() const
{
  return data->core().reference().region_of(data->cell);
}

std::vector<Point2> SampledCell::points() const
{
  return data->points;
}

std::vector<double> SampledCell::jacobians() const
{
  return data->jacobians;
}

std::vector<Vector3> SampledCell::critical_mode(const Solution &solution) const
{
  const DenseVector &mode = data->core().instability_of(solution).mode;
  std::vector<Vector3> result;
  for (std::size_t q = 0; q < data->points.size(); ++q)
    result.push_back(data->table.interpolate(q, mode.data())[2]);
  return result;
}

std::vector<WaveFields> SampledCell::buckling_mode(const CriticalWave &wave) const
{
  const WaveMode &mode = data->core().waves().mode_of(wave);
  std::vector<WaveFields> result;
  for (std::size_t q = 0; q < data->points.size(); ++q) {
    result.push_back({data->table.interpolate(q, &mode.shape(0, 0), 2)[2],
                      data->table.interpolate(q, &mode.shape(0, 1), 2)[2],
                      data->table.interpolate(q, mode.warping.data())[2]});
    for (double &entry : result.back().warping)
      entry *= data->core().frame().units.length;
  }
  return result;
}

std::vector<PointFields> SampledCell::evaluate(const Solution &solution) const
{
  const SectionCore &core = data->core();
  const State &state = core.state_of(solution);
  const Material &material = *core.reference().region_of(data->cell).material;
  const Units &units = core.frame().units;
  const Matrix6 shift = strain_shift(core.frame().centroid_offset());
  std::vector<PointFields> result(data->points.size());
  for (std::size_t q = 0; q < result.size(); ++q) {
    PointFields &fields = result[q];
    const PointState point(*core.problem().body, material, data->axes_at(q), data->table, q,
                           state.unknowns);
    const Deformation<double> &d = point.deformation;
    for (unsigned int c = 0; c < 3; ++c) {
      Vector6 rates{};
      for (std::size_t i = 0; i < data->table.nodes.size(); ++i)
        for (unsigned int p = 0; p < 6; ++p)
          rates[p] += data->table.shape(q, i)[2] *
                      state.sensitivities(3 * std::size_t(data->table.nodes[i]) + c, p);
      rates = transpose_times(shift, rates);
      fields.warping[c] = units.length * d.u[c];
      for (unsigned int p = 0; p < 6; ++p)
        fields.sensitivities[p][c] = units.length * rates[p] / units.load(p);
    }
    fill_material_fields(point, data->axes_at(q), fields);
  }
  project_history(core, solution, &data->cell - core.reference().space.cells.data(), data->table,
                  result);
  return result;
}

std::vector<PointStress> SampledCell::recover(const Resultants &resultants) const
{
  const SectionCore &core = data->core();
  const Material &material = *core.reference().region_of(data->cell).material;
  Vector6 loads;
  for (unsigned int k = 0; k < 6; ++k)
    loads[k] = resultants[k] / core.frame().units.conjugate(k);
  loads = transpose_times(strain_shift(-1 * core.frame().centroid_offset()), loads);

  const Matrix6 elasticity = material.evaluate({}).tangent;
  std::vector<PointStress> result(data->points.size());
  for (std::size_t q = 0; q < result.size(); ++q) {
    const InitialStrains &initial = core.problem().body->initial;
    Matrix6 unit_strains;
    for (unsigned int k = 0; k < 6; ++k)
      unit_strains[k] = core.flexure().strain(initial, data->table, q, k);
    const Voigt<double> strain = transpose_times(unit_strains, loads);
    const std::optional<Matrix6> map = strain_map(initial, data->axes_at(q), data->table.points[q]);
    set_strains(map ? times(*map, strain) : strain, data->axes_at(q), result[q]);
    result[q].cauchy = result[q].in_material_axes =
      times(elasticity, result[q].strain_in_material_axes);
    if (!data->axes.empty())
      result[q].cauchy =
        transpose_times(strain_rotation(data->axes[q]), result[q].in_material_axes);
    result[q].von_mises = std::sqrt(von_mises_squared(result[q].cauchy));
  }
  return result;
}
} // namespace cswp
