#pragma once

#include "base/dense.h"

#include <functional>

namespace cswp::internal
{
/// Solves A x = b by deal.II's GMRES, to a residual of @p tolerance times b or for at most
/// @p max_steps. Gives the ratio that it has reached. @p x is the first guess.
double solve_by_gmres(const std::function<DenseVector(const DenseVector &)> &times_A,
                      const DenseVector &b, double tolerance, unsigned int max_steps,
                      DenseVector &x);
} // namespace cswp::internal
