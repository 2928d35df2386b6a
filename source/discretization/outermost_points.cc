#include "discretization/outermost_points.h"

namespace cswp::internal
{
std::vector<Point2> outermost_points(const std::vector<Point2> &points)
{
  constexpr unsigned int n = 64;
  std::array<Point2, n> directions;
  for (unsigned int k = 0; k < n; ++k)
    directions[k] = {std::cos(2 * pi * k / n), std::sin(2 * pi * k / n)};
  std::vector<Point2> outermost(n, points[0]);
  for (const Point2 point : points)
    for (unsigned int k = 0; k < n; ++k)
      if (dot(point - outermost[k], directions[k]) > 0)
        outermost[k] = point;
  return outermost;
}
} // namespace cswp::internal
