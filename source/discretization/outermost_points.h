#pragma once

#include "base/algebra.h"

#include <vector>

namespace cswp::internal
{
/// The entries of @p points that lie farthest in each of many directions.
std::vector<Point2> outermost_points(const std::vector<Point2> &points);
} // namespace cswp::internal
