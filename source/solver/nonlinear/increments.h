#pragma once

#include "solver/nonlinear/continuation.h"

namespace cswp::internal
{
/// The straight line from a state to new prescribed values.
struct Leg
{
  const Progress &start;
  const Control &control;
  const DenseVector &target;
  double duration;
};

/// As continue_to(), for laws with history: the steps follow from their error, and none is skipped
/// or left inexact. @p rest is the unloaded state.
Progress follow_history(Newton &newton, const Leg &leg, const State &rest);

enum class StepTangent
{
  algorithmic, ///< The derivative of the step's result.
  continued    ///< That of a further, small step.
};

/// The whole leg in one implicit step.
Progress take_step(Newton &newton, const Leg &leg, const State &rest, StepTangent tangent);
} // namespace cswp::internal
