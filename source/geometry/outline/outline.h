#pragma once

#include "geometry/outline/curve.h"

#include <optional>
#include <vector>

namespace cswp::internal
{
/// A vertex of an outline, and how the side to the next one runs.
struct OutlineVertex
{
  Point2 point;
  std::optional<Point2> arc_center = {}; ///< Unset for a straight side. An arc is less than a half.
};

/// Closed, with the material on its left.
using Loop = std::vector<OutlineVertex>;

struct Outline
{
  std::vector<Loop> loops; ///< The outer one, the holes, and then the inclusions.
  /// The number of loops at the end of the list that are filled, each with its own region.
  std::size_t n_inclusions = 0;
};

/// From vertex @p k to the next.
Curve side_of(const Loop &loop, std::size_t k);

/// The angle by which a loop turns left at vertex @p k.
double turn_at(const Loop &loop, std::size_t k);

/// Clockwise, as a hole is.
Loop circle_loop(Point2 center, double radius);

/// The largest radius that fits all corners of a loop of straight sides, and the side that limits
/// it.
std::pair<double, std::size_t> largest_corner_radius(const Loop &loop);

/// Replaces the corners of such a loop by arcs. A side that they use up, but for rounding, is
/// dropped. A corner stays sharp if its arc would reach less far than @p shortest.
Loop round_corners(const Loop &loop, double radius, double shortest);

/// Around the outer loop's vertices.
BoundingBox bounds_of(const Outline &outline);
} // namespace cswp::internal
