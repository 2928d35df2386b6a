#pragma once

#include "solver/problem.h"

namespace cswp::internal
{
struct YieldPoint
{
  double share; ///< Of the way.
  Point2 place;
};

/// Where the first point yields on the straight line from @p start, which has not yielded, to
/// @p end. It looks at the Gauss points, and at the edges of cells that remember nothing yet.
std::optional<YieldPoint> find_first_yield(const Problem &problem, const Unknowns &start,
                                           const DenseVector &end, double duration);
} // namespace cswp::internal
