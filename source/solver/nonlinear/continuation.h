#pragma once

#include "solver/nonlinear/newton.h"

namespace cswp::internal
{
/// Where a path stops being stable.
struct Instability
{
  Vector6 strains{};
  Vector6 resultants{};
  std::vector<double> mode; ///< Displacements, the largest of them 1.
};

struct PathResult
{
  Status status = Status::converged;
  std::shared_ptr<const State> state; ///< The target, or the farthest state that was reached.
  Effort effort;
  std::optional<Instability> instability; ///< The first on the way.
};

/// Follows the equilibria from @p start, with the prescribed values on a straight line to
/// @p target, in steps of its own choosing. @p rest_stiffness weighs forces against strains.
PathResult follow_path(Newton &newton, const std::shared_ptr<const State> &start,
                       const Control &control, const Vector6 &target, const Matrix6 &rest_stiffness,
                       double tolerance);
} // namespace cswp::internal
