#include "assembly/body.h"

namespace cswp::internal
{
BlockPattern::BlockPattern(const unsigned int n_nodes, const std::vector<BodyCell> &cells)
{
  std::vector<std::vector<const BodyCell *>> cells_at(n_nodes);
  for (const BodyCell &cell : cells)
    for (const unsigned int node : cell.table.nodes)
      cells_at[node].push_back(&cell);
  std::vector<unsigned int> row;
  for (unsigned int node = 0; node < n_nodes; ++node) {
    row = {node};
    for (const BodyCell *const cell : cells_at[node])
      std::copy_if(cell->table.nodes.begin(), cell->table.nodes.end(), std::back_inserter(row),
                   [node](const unsigned int other) { return other > node; });
    std::sort(row.begin(), row.end());
    std::unique_copy(row.begin(), row.end(), std::back_inserter(columns));
    row_start.push_back(columns.size());
  }
}

unsigned int BlockPattern::block(const unsigned int row, const unsigned int column) const
{
  return std::lower_bound(columns.begin() + row_start[row], columns.begin() + row_start[row + 1],
                          column) -
         columns.begin();
}

Matrix3 material_axes(const double fiber_angle, const double ply_angle)
{
  const double c = std::cos(fiber_angle);
  const double s = std::sin(fiber_angle);
  const Point2 t = {std::cos(ply_angle), std::sin(ply_angle)};
  return {{{s * t.x, s * t.y, c}, {c * t.x, c * t.y, -s}, {-t.y, t.x, 0}}};
}

Material::Response respond(const Material &material, const Matrix3 *const axes,
                           const Voigt<double> &strain)
{
  if (axes == nullptr)
    return material.evaluate(strain);
  const Matrix6 rotation = strain_rotation(*axes);
  const Material::Response own = material.evaluate(times(rotation, strain));
  return {own.energy, transpose_times(rotation, own.stress), congruence(own.tangent, rotation)};
}
} // namespace cswp::internal
