#include "discretization/boundary_loops.h"

#include "geometry/outline/curve.h"

#include <map>

namespace cswp::internal
{
namespace
{
using Side = BoundaryPoints::Side;

/// Tabulates sides with the one-dimensional rule of Gauss.
class EdgeTabulator
{
public:
  explicit EdgeTabulator(const Space &space) : space(space)
  {
    const bool is_rational =
      std::any_of(space.cells.begin(), space.cells.end(),
                  [](const SpaceCell &cell) { return !cell.extraction.empty(); });
    const unsigned int n = is_rational ? 2 * space.degree + 4 : (3 * space.degree + 1) / 2;
    const QuadratureRule rule = gauss_rule(4, n);
    for (unsigned int q = 0; q < n; ++q) {
      places.push_back(rule.points[q].x);
      weights.push_back(std::sqrt(rule.weights[q * n + q]));
    }
    tabulator.emplace(on_sides(space, places));
  }

  EdgeTable operator()(const Side side) const
  {
    const SpaceCell &cell = space.cells[side.cell];
    const CellTable table = (*tabulator)(cell);
    const unsigned int n_corners = space.bases[cell.basis].n_corners;
    const Point2 along = unit_corner(n_corners, side.side) - unit_corner(n_corners, side.side + 1);
    const std::size_t first = side.side * places.size();
    // No function of the side vanishes at its first Gauss point.
    EdgeTable edge = {side.cell, nodes_at(table, first), {}, {}};
    for (std::size_t q = 0; q < places.size(); ++q) {
      const Triple<Point2> map = map_point(space, cell, tabulator->rule(cell).points[first + q]);
      const Point2 tangent = weights[q] * (along.x * map[0] + along.y * map[1]);
      edge.points.push_back({map[2], tangent});
      for (const unsigned int node : edge.nodes) {
        const Vector3 &N = table.shape(
          first + q, std::find(table.nodes.begin(), table.nodes.end(), node) - table.nodes.begin());
        edge.shapes.push_back({N[2], dot({N[0], N[1]}, tangent)});
      }
    }
    return edge;
  }

private:
  const Space &space;
  std::vector<double> places;
  std::vector<double> weights;
  std::optional<Tabulator> tabulator;
};
} // namespace

std::vector<BoundaryLoop> find_loops(const Space &space)
{
  const std::vector<Side> sides = BoundaryPoints::find_sides(space);
  const std::size_t n_parts = std::clamp<std::size_t>(4096 / sides.size(), 2 * space.degree, 64);
  const BoundaryPoints fine(space, sides, n_parts);
  // Against the side's own direction.
  const auto point = [&](const std::size_t side, const std::size_t k) {
    return fine.points[side * (n_parts + 1) + n_parts - k];
  };

  // A side goes on in one that starts with the functions with which it ends.
  const Tabulator at_ends = on_sides(space, {0, 1});
  std::multimap<std::vector<unsigned int>, std::size_t> starts;
  std::vector<std::vector<unsigned int>> ends;
  for (std::size_t s = 0; s < sides.size(); ++s) {
    const CellTable table = at_ends(space.cells[sides[s].cell]);
    ends.push_back(nodes_at(table, 2 * std::size_t(sides[s].side)));
    starts.emplace(nodes_at(table, 2 * std::size_t(sides[s].side) + 1), s);
  }
  const auto next = [&](const std::size_t s) {
    const auto left_turn = [&](const std::size_t other) {
      return angle_between(point(s, n_parts) - point(s, n_parts - 1),
                           point(other, 1) - point(other, 0));
    };
    const auto [first, last] = starts.equal_range(ends[s]);
    const auto leftmost = std::max_element(first, last, [&](const auto &a, const auto &b) {
      return left_turn(a.second) < left_turn(b.second);
    });
    return leftmost == last ? s : leftmost->second;
  };

  const EdgeTabulator tabulate(space);
  std::vector<BoundaryLoop> loops;
  std::vector<bool> is_taken(sides.size());
  for (std::size_t first = 0; first < sides.size(); ++first) {
    BoundaryLoop loop;
    for (std::size_t s = first; !is_taken[s]; s = next(s)) {
      is_taken[s] = true;
      for (std::size_t k = 0; k < n_parts; ++k)
        loop.outline.push_back(point(s, k));
      // An edge that is collapsed to a point has no derivatives, and carries nothing.
      if (norm(point(s, n_parts / 2) - point(s, 0)) > 1e-12 * norm(point(s, 0)) + 1e-300)
        for (const auto &[position, tangent] : loop.edges.emplace_back(tabulate(sides[s])).points)
          loop.area += cross(position - loop.outline[0], tangent) / 2;
    }
    if (!loop.edges.empty())
      loops.push_back(std::move(loop));
  }
  return loops;
}
} // namespace cswp::internal
