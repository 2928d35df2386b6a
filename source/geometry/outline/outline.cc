#include "geometry/outline/outline.h"

namespace cswp::internal
{
namespace
{
/// How much of each of its sides a corner of radius 1 takes.
double corner_length(const Loop &loop, const std::size_t k)
{
  const double turn = std::abs(turn_at(loop, k % loop.size()));
  return turn > 1e-6 ? std::tan(turn / 2) : 0;
}
} // namespace

Curve side_of(const Loop &loop, const std::size_t k)
{
  Curve side = {loop[k].point, loop[(k + 1) % loop.size()].point};
  if (const std::optional<Point2> &center = loop[k].arc_center)
    side.turn = angle_between(side.from - *center, side.to - *center);
  return side;
}

double turn_at(const Loop &loop, const std::size_t k)
{
  return angle_between(side_of(loop, (k + loop.size() - 1) % loop.size()).tangent(1),
                       side_of(loop, k).tangent(0));
}

Loop circle_loop(const Point2 center, const double radius)
{
  Loop loop;
  for (const Point2 direction : {Point2{1, 0}, {0, -1}, {-1, 0}, {0, 1}})
    loop.push_back({center + radius * direction, center});
  return loop;
}

std::pair<double, std::size_t> largest_corner_radius(const Loop &loop)
{
  std::pair<double, std::size_t> least = {HUGE_VAL, 0};
  for (std::size_t k = 0; k < loop.size(); ++k)
    least = std::min(least, {norm(side_of(loop, k).tangent(0)) /
                               (corner_length(loop, k) + corner_length(loop, k + 1)),
                             k});
  return least;
}

Loop round_corners(const Loop &loop, const double radius, const double shortest)
{
  const std::size_t n = loop.size();
  const auto reach = [&](const std::size_t k) {
    const double length = radius * corner_length(loop, k);
    return length < shortest ? 0 : length;
  };
  // Where the straight part of each side starts and ends; at one point if there is none.
  std::vector<std::pair<double, double>> straight;
  for (std::size_t k = 0; k < n; ++k) {
    const double length = norm(side_of(loop, k).tangent(0));
    const double first = reach(k) / length;
    const double last = reach(k + 1) / length;
    straight.emplace_back(first, 1 - last);
    if (first + last > 1 - 1e-4)
      straight.back().first = straight.back().second = first / (first + last);
  }

  Loop result;
  for (std::size_t k = 0; k < n; ++k) {
    const Curve before = side_of(loop, (k + n - 1) % n);
    if (const double length = reach(k); length > 0) {
      const Point2 in = unit_vector(before.tangent(1));
      result.push_back(
        {before.at(straight[(k + n - 1) % n].second),
         before.to - length * in + std::copysign(radius, turn_at(loop, k)) * left_of(in)});
    }
    if (straight[k].first < straight[k].second)
      result.push_back({side_of(loop, k).at(straight[k].first)});
  }
  return result;
}

BoundingBox bounds_of(const Outline &outline)
{
  BoundingBox box;
  for (const OutlineVertex &vertex : outline.loops[0])
    box.add(vertex.point);
  return box;
}
} // namespace cswp::internal
