#pragma once

#include "discretization/space.h"

namespace cswp::internal
{
/// The farthest point of the section's edge in each of 64 directions.
std::vector<Point2> find_extremes(const Space &space);
} // namespace cswp::internal
