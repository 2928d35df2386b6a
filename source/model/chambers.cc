#include "model/chambers.h"

#include <cswp/base/errors.h>

#include "assembly/chamber_terms.h"
#include "base/strings.h"
#include "discretization/point_search.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/algorithms/distance.hpp>
#include <boost/geometry/algorithms/within.hpp>
#include <boost/geometry/geometries/linestring.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/geometries/ring.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace cswp::internal
{
namespace
{
/// For each chamber, the indices of its boundary loops.
using Selection = std::vector<std::vector<std::size_t>>;

/// The distance from @p point to the loop, or zero on the side of the loop that has no material.
double distance(const BoundaryLoop &loop, const Point2 point)
{
  namespace bg = boost::geometry;
  using BoostPoint = bg::model::point<double, 2, bg::cs::cartesian>;
  bg::model::ring<BoostPoint> ring;
  for (const Point2 corner : loop.outline)
    ring.emplace_back(corner.x, corner.y);
  ring.push_back(ring.front());
  const BoostPoint at(point.x, point.y);
  return bg::within(at, ring) == (loop.area > 0)
           ? 0
           : bg::distance(at, bg::model::linestring<BoostPoint>(ring.begin(), ring.end()));
}

Selection select_holes(const std::vector<BoundaryLoop> &loops, const std::string &place)
{
  std::vector<std::size_t> holes;
  for (std::size_t k = 0; k < loops.size(); ++k)
    if (loops[k].area > 0)
      holes.push_back(k);
  if (holes.empty())
    throw InputError(place +
                     ": the section has no closed hole, and so no chamber for the pressure. For a "
                     "pressure from outside, give Chambers a point outside the section.");
  return {holes};
}

Selection select_by_points(const Space &space, const std::vector<BoundaryLoop> &loops,
                           const std::vector<Point2> &points, const std::string &place)
{
  if (points.size() > Load::max_chambers)
    throw InputError(place + ": the list has " + std::to_string(points.size()) +
                     " chambers, and the limit is " + std::to_string(Load::max_chambers) +
                     ". Give fewer points, or 'all' for one pressure in all holes.");
  const PointSearch search(space);
  Selection selection;
  for (const Point2 point : points) {
    if (!std::isfinite(norm(point)) || search.locate(point))
      throw InputError(
        place + ": the point " + point_text(point) +
        (std::isfinite(norm(point)) ? " lies in the material, or on its edge" : " is not finite") +
        ". Give a point well inside a hole, or outside the section for its surroundings. Use the "
        "coordinates after Scale.");
    // A point between a curved wall and its chord is in no polygon, but is nearest to its own loop.
    std::pair<double, std::size_t> best = {HUGE_VAL, 0};
    for (std::size_t k = 0; k < loops.size(); ++k)
      best = std::min(best, {distance(loops[k], point), k});
    for (std::size_t other = 0; other < selection.size(); ++other)
      if (selection[other][0] == best.second)
        throw InputError(
          place + ": the points " + point_text(points[other]) + " and " + point_text(point) +
          (loops[best.second].area > 0 ? " lie in the same hole"
                                       : " both lie outside the section, in no closed hole") +
          ". Give each chamber one point.");
    selection.push_back({best.second});
  }
  return selection;
}
} // namespace

ChamberWalls find_chambers(const Space &space, const Options &options, const Requests &requests,
                           const Units &units, const InitialStrains &initial,
                           const Communicator &ranks)
{
  const auto *const points = std::get_if<std::vector<Point2>>(&options.chambers);
  if (points != nullptr && points->empty())
    return {};
  std::vector<BoundaryLoop> loops = find_loops(space);
  loops.erase(std::remove_if(loops.begin(), loops.end(),
                             [&](const BoundaryLoop &crack) {
                               return std::abs(crack.area) < 1e-12 * units.area;
                             }),
              loops.end());
  if (requests.may_lack_holes && loops.size() == 1)
    return {};

  const auto [first_cell, end_cell] = ranks.share_of(space.cells.size());
  ChamberWalls found;
  for (const std::vector<std::size_t> &selected :
       points != nullptr ? select_by_points(space, loops, *points, requests.chambers)
                         : select_holes(loops, requests.chambers)) {
    Chamber &chamber = found.chambers.emplace_back();
    std::vector<EdgeTable> &walls = found.walls.emplace_back();
    for (const std::size_t k : selected) {
      chamber.is_surroundings = loops[k].area < 0;
      chamber.outlines.push_back(loops[k].outline);
      for (EdgeTable &edge : loops[k].edges) {
        for (auto &[position, tangent] : edge.points) {
          position = units.to_inner(position);
          tangent = 1 / units.length * tangent;
        }
        chamber.volume += units.length * units.length * enclosed_volume(initial, edge);
        if (edge.cell >= first_cell && edge.cell < end_cell)
          walls.push_back(std::move(edge));
      }
    }
    chamber.volume = std::abs(chamber.volume);
  }
  return found;
}
} // namespace cswp::internal
