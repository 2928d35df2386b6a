#include "geometry/outline/curve.h"

namespace cswp::internal
{
Point2 Curve::at(const double u) const
{
  const Point2 chord = to - from;
  if (turn == 0)
    return from + u * chord + u * (1 - u) * (bow + (2 * u - 1) * wave);
  // In this form a flat arc loses no digits.
  const double angle = turn / 2 * (u - 1);
  return from + std::sin(turn / 2 * u) / std::sin(turn / 2) *
                  (std::cos(angle) * chord + std::sin(angle) * left_of(chord));
}

Point2 Curve::tangent(const double u) const
{
  const Point2 chord = to - from;
  if (turn == 0)
    return chord + (1 - 2 * u) * bow + (6 * u * (1 - u) - 1) * wave;
  const double angle = turn * (u - 0.5);
  return turn / 2 / std::sin(turn / 2) *
         (std::cos(angle) * chord + std::sin(angle) * left_of(chord));
}

Curve Curve::reversed() const
{
  return {to, from, -turn, bow, -1 * wave};
}

Point2 Curve::center() const
{
  return 0.5 * (from + to) + 0.5 / std::tan(turn / 2) * left_of(to - from);
}

std::pair<double, double> Curve::turns() const
{
  if (turn != 0 || is_straight())
    return {std::max(turn, 0.), std::max(-turn, 0.)};
  constexpr unsigned int n = 8;
  std::pair<double, double> sums;
  for (unsigned int k = 0; k < n; ++k) {
    const double angle = angle_between(tangent(double(k) / n), tangent(double(k + 1) / n));
    (angle > 0 ? sums.first : sums.second) += std::abs(angle);
  }
  return sums;
}

bool segments_meet(const Point2 a, const Point2 b, const Point2 c, const Point2 d)
{
  constexpr double gap = 1e-10;
  const auto lies_beyond = [](const Point2 from, const Point2 to, const Point2 p, const Point2 q) {
    const Point2 along = unit_vector(to - from);
    const auto [low, high] = std::minmax({cross(along, p - from), cross(along, q - from)});
    const auto [first, last] = std::minmax({dot(along, p - from), dot(along, q - from)});
    return low > gap || high < -gap || last < -gap || first > dot(along, to - from) + gap;
  };
  const bool are_boxes_apart = std::max(a.x, b.x) < std::min(c.x, d.x) - gap ||
                               std::max(c.x, d.x) < std::min(a.x, b.x) - gap ||
                               std::max(a.y, b.y) < std::min(c.y, d.y) - gap ||
                               std::max(c.y, d.y) < std::min(a.y, b.y) - gap;
  return !are_boxes_apart && !lies_beyond(a, b, c, d) && !lies_beyond(c, d, a, b);
}
} // namespace cswp::internal
