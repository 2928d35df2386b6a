#pragma once

#include "solver/nonlinear/newton.h"

namespace cswp::internal
{
/// Why a path ends.
struct Diagnosis
{
  Status status = Status::not_converged;
  /// In inner units, if the cause lies in a small part of the section.
  std::optional<Point2> place;
};

/// Names the cause only on evidence from the states that were reached. @p rate is the derivative
/// along the path at the state @p last, and @p earlier_rate is the derivative at a slightly earlier
/// state, if there is any.
Diagnosis diagnose(const Problem &problem, const State &last, const Unknowns &rate,
                   const std::optional<Unknowns> &earlier_rate, Status last_failure);
} // namespace cswp::internal
