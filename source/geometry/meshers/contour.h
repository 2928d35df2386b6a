#pragma once

#include "geometry/outline/outline.h"

namespace cswp::internal
{
/// A loop over its arc length s, which may run past either end.
class Contour
{
public:
  explicit Contour(const Loop &loop);

  double length() const { return starts.back(); }
  Point2 at(double s) const;

  /// The places of its corners, and of the ends of its larger arcs.
  std::vector<double> corners() const;

  /// The places of its vertices between two others.
  std::vector<double> joints(double from, double to) const;

  /// The places of the vertices that are farthest from @p center. Empty if the contour is a circle.
  std::vector<double> farthest_from(Point2 center) const;

  /// The part between two places, exactly if that is one line or arc. Else it is the cubic with the
  /// same ends, area and mean course.
  Curve between(double from, double to) const;

  /// The largest distance of that part from such a @p curve.
  double deviation(double from, double to, const Curve &curve) const;

  /// Where to split that part so that cubics follow it better.
  std::vector<double> breaks(double from, double to) const;

  /// Signed, with its centroid.
  std::pair<double, Point2> area() const;

  /// How far a ray goes until it meets the chord of a side from the left; infinite if it does not.
  double distance_along(Point2 origin, Point2 direction) const;

private:
  /// The side that holds @p s, and the parameter on it.
  std::pair<std::size_t, double> locate(double s) const;

  /// Calls @p visit(s, ds, point, unit tangent) at Gauss points of the part.
  template <typename Visit>
  void integrate(double from, double to, const Visit &visit) const;

  std::vector<Curve> sides;
  std::vector<double> starts; ///< The place where each side starts, followed by the end.
  std::vector<bool> is_joint; ///< False where a side goes on as the same circle.
};
} // namespace cswp::internal
