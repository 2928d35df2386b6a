#include "discretization/inner_corners.h"

#include "discretization/boundary.h"

#include <map>

namespace cswp::internal
{
std::vector<Point2> inner_corners(const Space &space, const double resolution)
{
  constexpr unsigned int n = 8;
  const std::vector<Point2> points =
    BoundaryPoints(space, BoundaryPoints::find_sides(space), n).points;
  std::multimap<double, std::size_t> starts;
  for (std::size_t k = 0; k < points.size(); k += n + 1)
    starts.emplace(dot(points[k], {0.8, 0.6}), k);

  std::vector<Point2> corners;
  for (std::size_t end = n; end < points.size(); end += n + 1) {
    const double key = dot(points[end], {0.8, 0.6});
    for (auto next = starts.lower_bound(key - resolution);
         next != starts.end() && next->first <= key + resolution; ++next) {
      const Point2 in = points[end] - points[end - 1];
      const Point2 out = points[next->second + 1] - points[next->second];
      if (norm(points[next->second] - points[end]) <= resolution &&
          dot(in, out) < 0.94 * norm(in) * norm(out) &&
          cross(in, out) <= 1e-6 * norm(in) * norm(out))
        corners.push_back(points[end]);
    }
  }
  return corners;
}
} // namespace cswp::internal
