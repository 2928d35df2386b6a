#pragma once

#include "solver/problem.h"

namespace cswp::internal
{
struct YieldPoint
{
  double share; ///< The fraction of the step at which the point yields.
  Point2 place;
};

/// Where the first point yields on the straight line from @p start, which has not yielded, to
/// @p end. It looks at the Gauss points, and at the edges of cells that have no history yet.
std::optional<YieldPoint> find_first_yield(const Problem &problem, const Unknowns &start,
                                           const DenseVector &end, double duration);
} // namespace cswp::internal
