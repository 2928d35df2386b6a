#include "discretization/extremes.h"

namespace cswp::internal
{
std::vector<Point2> find_extremes(const std::vector<Point2> &points)
{
  constexpr unsigned int n = 64;
  std::array<Point2, n> directions;
  for (unsigned int k = 0; k < n; ++k)
    directions[k] = {std::cos(2 * pi * k / n), std::sin(2 * pi * k / n)};
  std::vector<Point2> extremes(n, points[0]);
  for (const Point2 point : points)
    for (unsigned int k = 0; k < n; ++k)
      if (dot(point - extremes[k], directions[k]) > 0)
        extremes[k] = point;
  return extremes;
}
} // namespace cswp::internal
