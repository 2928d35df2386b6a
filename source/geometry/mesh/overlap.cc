#include "geometry/mesh/overlap.h"

#include <cswp/base/errors.h>

#include "base/strings.h"
#include "geometry/outline/curve.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace cswp::internal
{
namespace
{
namespace bg = boost::geometry;
using BoostBox = bg::model::box<bg::model::point<double, 2, bg::cs::cartesian>>;

double area_of(const Triangle &t)
{
  return cross(t[1] - t[0], t[2] - t[0]) / 2;
}

double area_of(const Facets &cell)
{
  double area = 0;
  for (const Triangle &triangle : cell.triangles)
    area += area_of(triangle);
  return area;
}

BoostBox box_of(const Facets &cell)
{
  BoundingBox box;
  for (const Triangle &triangle : cell.triangles)
    for (const Point2 p : triangle)
      box.add(p);
  return {{box.low.x, box.low.y}, {box.high.x, box.high.y}};
}

/// An area, and a point in it.
struct Common
{
  double area = 0;
  Point2 place;
};

/// Whether no corner of @p a is to the left of one side of @p b.
bool is_outside(const Triangle &a, const Triangle &b)
{
  for (unsigned int side = 0; side < 3; ++side) {
    const Point2 along = b[(side + 1) % 3] - b[side];
    if (cross(along, a[0] - b[side]) <= 0 && cross(along, a[1] - b[side]) <= 0 &&
        cross(along, a[2] - b[side]) <= 0)
      return true;
  }
  return false;
}

/// Cuts @p a back to the left of each side of @p b. Boost's general intersection stumbles over the
/// shared sides, which are the rule here.
Common intersect(const Triangle &a, const Triangle &b)
{
  // Each cut at most doubles the corners, even where rounding has spoiled convexity.
  std::array<Point2, 24> polygon = {a[0], a[1], a[2]};
  std::size_t n = 3;
  for (unsigned int side = 0; side < 3 && n > 0; ++side) {
    const Point2 along = b[(side + 1) % 3] - b[side];
    std::array<Point2, 24> kept;
    std::size_t n_kept = 0;
    for (std::size_t k = 0; k < n; ++k) {
      const Point2 from = polygon[k];
      const Point2 to = polygon[(k + 1) % n];
      const double before = cross(along, from - b[side]);
      const double after = cross(along, to - b[side]);
      if (before > 0)
        kept[n_kept++] = from;
      if ((before > 0) != (after > 0))
        kept[n_kept++] = from + before / (before - after) * (to - from);
    }
    polygon = kept;
    n = n_kept;
  }
  Common common;
  for (std::size_t k = 0; k < n; ++k) {
    common.area += area_of(Triangle{polygon[0], polygon[k], polygon[(k + 1) % n]});
    common.place = common.place + 1. / static_cast<double>(n) * polygon[k];
  }
  return common;
}

Common intersect(const Facets &a, const Facets &b)
{
  Common largest;
  double area = 0;
  for (const Triangle &first : a.triangles)
    for (const Triangle &second : b.triangles) {
      if (is_outside(first, second) || is_outside(second, first))
        continue;
      const Common part = intersect(first, second);
      area += part.area;
      largest = part.area > largest.area ? part : largest;
    }
  return {area, largest.place};
}
} // namespace

Facets::Facets(const unsigned int n_corners, const unsigned int n,
               const std::function<Point2(Point2)> &map)
{
  const auto at = [&](const unsigned int i, const unsigned int j) {
    return map({double(i) / n, double(j) / n});
  };
  for (unsigned int j = 0; j < n; ++j)
    for (unsigned int i = 0; i < (n_corners == 3 ? n - j : n); ++i) {
      const Triangle lower = triangles.emplace_back(Triangle{at(i, j), at(i + 1, j), at(i, j + 1)});
      if (n_corners == 4 || i + j + 1 < n)
        triangles.push_back({lower[1], at(i + 1, j + 1), lower[2]});
    }
}

std::optional<Overlap> find_overlap(const std::vector<Facets> &cells)
{
  using Entry = std::pair<BoostBox, std::size_t>;
  std::vector<Entry> boxes;
  double total = 0;
  for (const Facets &cell : cells) {
    boxes.emplace_back(box_of(cell), boxes.size());
    total += area_of(cell);
  }
  if (!(total > 0 && std::isfinite(total)))
    return {};
  const bg::index::rtree<Entry, bg::index::linear<16>> tree(boxes);

  double twice = 0;
  Common worst;
  std::pair<std::size_t, std::size_t> worst_cells;
  std::vector<Entry> near;
  for (std::size_t a = 0; a < cells.size(); ++a) {
    near.clear();
    if (cells[a].is_on_boundary)
      tree.query(bg::index::intersects(boxes[a].first), std::back_inserter(near));
    for (const auto &[box, b] : near) {
      const Common common =
        b > a || !cells[b].is_on_boundary ? intersect(cells[a], cells[b]) : Common();
      // Less is the rounding of the file's coordinates.
      if (!(common.area >
            1e-4 * std::min(std::abs(area_of(cells[a])), std::abs(area_of(cells[b])))))
        continue;
      twice += common.area;
      if (common.area > worst.area) {
        worst = common;
        worst_cells = std::minmax(a, b);
      }
    }
  }
  if (twice == 0)
    return {};
  return Overlap{twice, twice / total, worst.place, worst_cells};
}

void check_overlap(const std::vector<Facets> &cells, const std::string &source,
                   const std::function<std::string(std::size_t)> &name_of_cell, Remarks &remarks)
{
  const std::optional<Overlap> overlap = find_overlap(cells);
  if (!overlap)
    return;
  const std::string text = source + ": " + name_of_cell(overlap->cells.first) + " and " +
                           name_of_cell(overlap->cells.second) + " overlap at " +
                           point_text(overlap->place) + ". At least " +
                           to_text(100 * overlap->share, 2) + " % of the area is counted twice. ";
  if (overlap->share > 1e-4)
    throw InputError(text +
                     "Let the parts meet along shared edges, and check that no part is inverted.");
  remarks.warnings.push_back(text + "Repair the mesh if the stresses there matter.");
}
} // namespace cswp::internal
