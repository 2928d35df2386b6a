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
                       const double *const history, const Unknowns *const previous)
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
    },
    response);
  law_J = natural.law_volume(deformation.J);
  expands = expansion.has_value();
  if (previous == nullptr)
    return;
  const Deformation<double> old = deformation_at(body, table, q, *previous);
  const Vector3 from = previous->kappa();
  const Vector3 to = unknowns.kappa();
  const Overshoot<double> overshoot(old, deformation,
                                    {to[0] - from[0], to[1] - from[1], to[2] - from[2]});
  const Voigt<double> lag = natural.stress_lag(old, deformation, overshoot.E, response);
  for (unsigned int v = 0; v < 6; ++v)
    response.stress[v] -= lag[v];
}
} // namespace cswp::internal
