#pragma once

#include <cswp/base/parameters.h>

#include "base/algebra.h"

namespace cswp::internal
{
/// Relative to a shape's size. Points that are closer are one, and edges touch.
constexpr double smallest_gap = 1e-7;

/// Reads "x, y; x, y; ..." from @p text, which is all or a part of @p key.
std::vector<Point2> read_all_points(const Parameters &parameters, const std::string &key,
                                    std::string_view text);

/// Reads points as read_all_points() does, but drops a point that repeats the previous point.
/// Points repeat if they are within the smallest gap for @p size, or else for their own extent.
std::vector<Point2> read_points(const Parameters &parameters, const std::string &key,
                                std::string_view text, double size = 0);

struct Disc
{
  Point2 center;
  double radius;
};

/// Reads "x, y, radius; ...", if the key has a value.
std::vector<Disc> read_discs(const Parameters &parameters, const std::string &key);

/// The largest distance from the first point.
double size_of(const std::vector<Point2> &points);
} // namespace cswp::internal
