#pragma once

#include "geometry/outline/curve.h"

#include <functional>
#include <optional>
#include <vector>

// Other curves as chains of lines and of arcs up to a right angle, which is what an Outline holds.

namespace cswp::internal
{
/// Appends the sides of a line, or of an arc of less than a whole turn.
void append_arc(const Curve &arc, std::vector<Curve> &sides);

/// Appends arcs that approximate a smooth curve from the parameter @p from to @p to. Each arc stays
/// within 1e-4 of its length from the curve, and turns little enough for the mesher to treat the
/// chain as one curve.
void append_curve(const std::function<Point2(double)> &curve, double from, double to,
                  std::vector<Curve> &sides);

/// The cubic spline through @p points, none like the one before, over the length of their chords.
/// Its ends have these directions, or else no curvature. A closed one returns smoothly to its
/// start.
std::vector<Curve> spline_through(const std::vector<Point2> &points, bool is_closed,
                                  std::optional<Point2> first_direction,
                                  std::optional<Point2> last_direction);
} // namespace cswp::internal
