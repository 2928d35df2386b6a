#pragma once

#include "solver/nonlinear/newton.h"

namespace cswp::internal
{
/// Where a path stops being stable.
struct Instability
{
  DenseVector loads;
  DenseVector conjugates;
  DenseVector mode; ///< Displacements, the largest of them 1.
};

struct Progress
{
  Status status = Status::converged;
  std::shared_ptr<const State> state; ///< The target, or the farthest state that was reached.
  Effort effort;
  std::optional<Instability> instability; ///< The first on the way.
};

/// Follows the equilibria from @p start, with the prescribed values on a straight line to
/// @p target, in steps of its own choosing. @p rest_stiffness weighs conjugates against loads.
Progress continue_to(Newton &newton, const std::shared_ptr<const State> &start,
                     const Control &control, const DenseVector &target,
                     const DenseMatrix &rest_stiffness, double tolerance);
} // namespace cswp::internal
