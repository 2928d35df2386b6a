#pragma once

#include "discretization/space.h"

namespace cswp::internal
{
/// The corners where the boundary turns away from the material by more than 20 degrees. Stresses
/// have no bound there. Points within @p resolution count as one.
std::vector<Point2> inner_corners(const Space &space, double resolution);
} // namespace cswp::internal
