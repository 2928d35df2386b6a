#include "assembly/body.h"

#include "base/assertions.h"

namespace cswp::internal
{
Body::Body(const unsigned int n_nodes, BodyParts parts) : BodyParts(std::move(parts))
{
  std::vector<Nodes> nodes;
  for (BodyCell &cell : cells) {
    cell.law = with_history(*cell.material);
    cell.first_record = history_size;
    if (cell.law != nullptr)
      history_size = cell.record_of(cell.table.points.size());
    AssertDimension(cell.constraint_weights.size(), cell.table.points.size());
    AssertDimension(cell.axes.size(), cell.material->orientation ? cell.table.points.size() : 0);
    nodes.push_back(cell.table.nodes);
  }
  pattern = BlockPattern(n_nodes, nodes);
}

Matrix3 material_axes(const double fiber_angle, const double ply_angle)
{
  const double c = std::cos(fiber_angle);
  const double s = std::sin(fiber_angle);
  const Point2 t = {std::cos(ply_angle), std::sin(ply_angle)};
  return {{{s * t.x, s * t.y, c}, {c * t.x, c * t.y, -s}, {-t.y, t.x, 0}}};
}
} // namespace cswp::internal
