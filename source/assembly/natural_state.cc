#include "assembly/natural_state.h"

namespace cswp::internal
{
namespace
{
Deformation<double> deformation_at(const Body &body, const CellTable &table, const std::size_t q,
                                   const Unknowns &unknowns)
{
  return {table.points[q].x, table.points[q].y, table.interpolate(q, unknowns.values.data()),
          unknowns.eps(),    unknowns.kappa(),  body.initial};
}

Overshoot<double> overshoot_of(const Deformation<double> &old, const Deformation<double> &now,
                               const Unknowns &previous, const Unknowns &unknowns)
{
  const Vector3 from = previous.kappa();
  const Vector3 to = unknowns.kappa();
  return {old, now, {to[0] - from[0], to[1] - from[1], to[2] - from[2]}};
}
} // namespace

std::optional<Matrix6> strain_map(const InitialStrains &initial, const Matrix3 *const axes,
                                  const Point2 point)
{
  if (!initial && axes == nullptr)
    return {};
  Matrix3 rows = axes != nullptr ? *axes : Matrix3{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  if (initial) {
    // The unloaded beam has F = I + d e3^T. Each row is the drawn line that it takes to an axis.
    const Vector3 d = fiber_offset(*initial, point.x, point.y);
    for (Vector3 &row : rows) {
      const double along = row[2] / (1 + d[2]);
      row = {row[0] - d[0] * along, row[1] - d[1] * along, along};
    }
  }
  return strain_rotation(rows);
}

std::optional<Expansion> expansion_at(const Body &body, const Material &material,
                                      const Unknowns &unknowns)
{
  if (!material.expansion || !unknowns.layout.has_temperature())
    return {};
  return Expansion(*material.expansion, unknowns.temperature(), body.temperature_unit);
}

std::optional<Expansion> expansion_before(const Body &body, const Material &material,
                                          const Unknowns &unknowns, const Unknowns *const previous)
{
  if (previous == nullptr || previous->temperature() == unknowns.temperature())
    return {};
  return expansion_at(body, material, *previous);
}

PointState::PointState(const Body &body, const Material &material, const Matrix3 *const axes,
                       const CellTable &table, const std::size_t q, const Unknowns &unknowns,
                       const double *const history, const Unknowns *const previous,
                       const std::optional<PointPressure> &pressure)
  : deformation(deformation_at(body, table, q, unknowns))
{
  const std::optional<Matrix6> map = strain_map(body.initial, axes, table.points[q]);
  const std::optional<Expansion> expansion = expansion_at(body, material, unknowns);
  const std::optional<Expansion> before = expansion_before(body, material, unknowns, previous);
  const NaturalState<double> natural = {pointer_to(map), pointer_to(expansion), pointer_to(before)};
  natural.respond(
    deformation.E, true,
    [&](const Voigt<double> &strain, PackedResponse<double> &result) {
      Material::Response own;
      if (const HistoryMaterial *const law = with_history(material)) {
        std::vector<double> after(record_size(*law));
        own = advance_record(*law, {strain, unknowns.duration}, history, after.data());
        plastic_strain = after[record::plastic_strain];
      } else
        own = material.evaluate(strain);
      result = {own.energy, own.stress, own.tangent};
      if (!pressure)
        return;
      const VolumeChange<double> change(pressure->term, strain);
      change.replace_pressure(pressure->theta, true, result);
      volume_gradient = natural.volume_gradient(change, strain);
      bulk_modulus = pressure->term.modulus * (expansion ? expansion->volume : 1);
    },
    response);
  law_J = natural.law_volume(deformation.J);
  expands = expansion.has_value();
  if (previous == nullptr)
    return;
  const Deformation<double> old = deformation_at(body, table, q, *previous);
  const Voigt<double> lag = natural.stress_lag(
    old, deformation, overshoot_of(old, deformation, *previous, unknowns).E, response);
  for (unsigned int v = 0; v < 6; ++v)
    response.stress[v] -=
      lag[v] + (pressure ? bulk_modulus * pressure->lag * volume_gradient.by_strain[v] : 0);
}

DenseMatrix project_theta(const Body &body, const BodyCell &cell, const Unknowns &unknowns,
                          const Unknowns *const previous)
{
  const CellTable &table = cell.table;
  const VolumetricTerm &term = cell.mixed.value().term;
  const std::optional<Expansion> expansion = expansion_at(body, *cell.material, unknowns);
  const std::optional<Expansion> before =
    expansion_before(body, *cell.material, unknowns, previous);
  DenseMatrix thetas(table.points.size(), previous != nullptr ? 2 : 1);
  for (Eigen::Index q = 0; q < thetas.rows(); ++q) {
    const std::optional<Matrix6> map = strain_map(body.initial, cell.axes_at(q), table.points[q]);
    const NaturalState<double> natural = {pointer_to(map), pointer_to(expansion),
                                          pointer_to(before)};
    const Deformation<double> now = deformation_at(body, table, q, unknowns);
    const Voigt<double> strain = natural.law_strain(now.E);
    const VolumeChange<double> change(term, strain);
    thetas(q, 0) = change.value;
    if (previous == nullptr)
      continue;
    const Deformation<double> old = deformation_at(body, table, q, *previous);
    thetas(q, 1) =
      natural.theta_lag(term.measure, old, now, overshoot_of(old, now, *previous, unknowns));
  }
  return cell.mixed->polynomials.coefficients(thetas);
}

std::vector<PointState> cell_states(const Body &body, const BodyCell &cell,
                                    const Unknowns &unknowns, const double *const history,
                                    const Unknowns *const previous)
{
  const DenseMatrix thetas =
    cell.mixed
      ? DenseMatrix(cell.mixed->polynomials.values * project_theta(body, cell, unknowns, previous))
      : DenseMatrix();
  const std::size_t size = history != nullptr ? record_size(*with_history(*cell.material)) : 0;
  std::vector<PointState> states;
  states.reserve(cell.table.points.size());
  for (std::size_t q = 0; q < cell.table.points.size(); ++q) {
    std::optional<PointPressure> pressure;
    if (cell.mixed)
      pressure = {cell.mixed->term, thetas(q, 0), previous != nullptr ? thetas(q, 1) : 0};
    states.emplace_back(body, *cell.material, cell.axes_at(q), cell.table, q, unknowns,
                        history != nullptr ? history + q * size : nullptr, previous, pressure);
  }
  return states;
}
} // namespace cswp::internal
