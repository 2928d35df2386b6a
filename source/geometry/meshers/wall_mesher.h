#pragma once

#include "geometry/mesh/geometry_source.h"
#include "geometry/outline/curve.h"

namespace cswp::internal
{
/// A wall of even thickness along a line.
struct Wall
{
  /// Over the thickness.
  static constexpr double smallest_radius = 1e-5;

  std::size_t n_segments() const { return centerline.size() - (is_closed ? 0 : 1); }

  /// The angle by which it turns left at a point of the centerline.
  double turn_at(std::size_t k) const;

  std::vector<Point2> centerline; ///< With its corners sharp. A closed one does not repeat a point.
  bool is_closed = false;
  double thickness = 0;
  double corner_radius = 0;   ///< The inner one. For 0, the segments meet in miters.
  std::vector<double> layers; ///< The bounds of the layers, from 0 on the left to 1.
};

/// A straight or a bent part of a wall, between its two faces.
struct Stretch
{
  /// From coordinates across the wall and along it, each from 0 to 1.
  Point2 at(const Point2 unit) const
  {
    return (1 - unit.x) * left.at(unit.y) + unit.x * right.at(unit.y);
  }

  Curve left;
  Curve right;
};

/// The corners must fit on their segments.
std::vector<Stretch> stretches_of(const Wall &wall);

/// Each layer is a region.
Geometry mesh_wall(const Wall &wall, const Resolution &resolution);
} // namespace cswp::internal
