#include "discretization/point_search.h"

#include "discretization/cell_table.h"

#include <deal.II/boost_adaptors/bounding_box.h>
#include <deal.II/numerics/rtree.h>

namespace cswp::internal
{
namespace
{
using Entry = std::pair<dealii::BoundingBox<2>, unsigned int>;

/// A curved edge may bulge past its nodes, but by far less than the margin.
dealii::BoundingBox<2> box_around(const Space &space, const SpaceCell &cell)
{
  std::vector<dealii::Point<2>> nodes;
  for (const unsigned int node : cell.nodes)
    nodes.emplace_back(space.nodes[node].x, space.nodes[node].y);
  dealii::BoundingBox<2> box(nodes);
  box.extend(0.25 * std::max(box.side_length(0), box.side_length(1)));
  return box;
}

/// How far outside a cell a point may lie, and the cell's length.
std::pair<double, double> tolerance_of(const Space &space, const SpaceCell &cell)
{
  const auto [a, b, center] = map_point(space, cell, {0.4, 0.4});
  const double length = std::max(norm(a), norm(b));
  double bulge = 0;
  for (const auto &[from, to] : {std::pair<Point2, Point2>({0, 0}, {1, 0}), {{0, 0}, {0, 1}}}) {
    const Point2 start = map_point(space, cell, from)[2];
    const Point2 chord = map_point(space, cell, to)[2] - start;
    bulge = std::fmax(bulge,
                      std::abs(cross(chord, map_point(space, cell, 0.5 * (from + to))[2] - start)) /
                        norm(chord));
  }
  // A parabola misses a circle's arc by about bulge^3 / length^2, and higher degrees by less.
  const double thickness = cross(a, b) / length;
  return {std::min(1e-3 * length, 1e-3 * thickness + 2 * std::pow(bulge, 3) / (length * length)),
          length};
}

/// The nearest unit point that Newton's method finds, and how far off it is.
std::pair<double, Point2> invert_map(const Space &space, const SpaceCell &cell, const Point2 point,
                                     const double length)
{
  Point2 unit = {0.4, 0.4};
  std::pair<double, Point2> best = {HUGE_VAL, unit};
  for (unsigned int iteration = 0; iteration < 30 && best.first > 1e-13 * length; ++iteration) {
    const auto [a, b, x] = map_point(space, cell, unit);
    if (norm(point - x) < best.first)
      best = {norm(point - x), unit};
    if (!(cross(a, b) > 0))
      break;
    unit = unit + 1 / cross(a, b) * Point2{cross(point - x, b), cross(a, point - x)};
    unit = {std::clamp(unit.x, 0., 1.), std::clamp(unit.y, 0., 1.)};
    if (space.bases[cell.basis].n_corners == 3 && unit.x + unit.y > 1)
      unit = 1 / (unit.x + unit.y) * unit;
  }
  return best;
}
} // namespace

struct PointSearch::Tree
{
  dealii::RTree<Entry> boxes;
};

PointSearch::PointSearch(const Space &space) : space(space)
{
  std::vector<Entry> entries;
  for (const SpaceCell &cell : space.cells)
    entries.emplace_back(box_around(space, cell), entries.size());
  tree = std::make_shared<const Tree>(Tree{dealii::pack_rtree(entries)});
}

std::optional<Location> PointSearch::locate(const Point2 point) const
{
  if (!std::isfinite(norm(point)))
    return {};
  std::vector<Entry> candidates;
  tree->boxes.query(boost::geometry::index::intersects(dealii::Point<2>(point.x, point.y)),
                    std::back_inserter(candidates));
  // On an edge between cells the first one counts, whatever the tree's order.
  std::sort(candidates.begin(), candidates.end(),
            [](const Entry &a, const Entry &b) { return a.second < b.second; });

  double nearest = HUGE_VAL;
  std::optional<Location> result;
  for (const auto &[box, c] : candidates) {
    const auto [tolerance, length] = tolerance_of(space, space.cells[c]);
    const auto [distance, unit] = invert_map(space, space.cells[c], point, length);
    if (distance < std::min(nearest, tolerance)) {
      nearest = distance;
      result = {c, unit};
      if (distance <= 1e-12 * length)
        break;
    }
  }
  return result;
}
} // namespace cswp::internal
