#pragma once

#include "base/algebra.h"

namespace cswp::internal
{
/// A line, a circular arc or a cubic, over the parameter u from 0 to 1.
struct Curve
{
  Point2 at(double u) const;
  /// The derivative in u.
  Point2 tangent(double u) const;

  /// This curve with the opposite direction of travel.
  Curve reversed() const;
  bool is_straight() const { return turn == 0 && norm(bow) == 0 && norm(wave) == 0; }

  /// The center of an arc.
  Point2 center() const;

  /// The angles by which it turns left and right on its way, both positive.
  std::pair<double, double> turns() const;

  Point2 from;
  Point2 to;
  double turn = 0; ///< The angle by which an arc turns to the left.
  /// A cubic adds u (1 - u) (bow + (2 u - 1) wave) to the line.
  Point2 bow = {};
  Point2 wave = {};
};

inline Point2 unit_vector(const Point2 a)
{
  return 1 / norm(a) * a;
}

/// Turned by a right angle, counter-clockwise.
inline Point2 left_of(const Point2 a)
{
  return {-a.y, a.x};
}

/// Counter-clockwise from @p a to @p b, from -pi to pi.
inline double angle_between(const Point2 a, const Point2 b)
{
  return std::atan2(cross(a, b), dot(a, b));
}

/// The lower left and the upper right corner of the box around some points.
struct BoundingBox
{
  void add(const Point2 point)
  {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }

  Point2 low = {HUGE_VAL, HUGE_VAL};
  Point2 high = {-HUGE_VAL, -HUGE_VAL};
};

/// Whether two segments cross, or come closer than 1e-10 or so.
bool segments_meet(Point2 a, Point2 b, Point2 c, Point2 d);
} // namespace cswp::internal
