#pragma once

#include "solver/nonlinear/path_watch.h"

namespace cswp::internal
{
/// Where a path stops being stable.
struct Instability
{
  DenseVector loads;
  DenseVector conjugates;
  DenseVector mode; ///< Displacements, scaled so that the largest is 1.
};

/// Where a section first yields.
struct Yield
{
  DenseVector loads;
  DenseVector conjugates;
  Point2 place;
};

/// The first event of each kind along a leg.
struct PathEvents
{
  std::optional<Instability> instability;
  std::optional<PathPoint> sharp_turn;
  std::optional<Yield> first_yield;
  std::optional<PathPoint> mechanism;
};

/// What a leg passes to the next leg, besides its state.
struct Course
{
  PathWatch watch;
  bool has_yielded = false;
  bool has_mechanism = false;
  bool has_turned = false; ///< Whether a sharp turn was found after yielding.
  /// The length of the path and the history where the window for growing disturbances begins.
  double window_start = 0;
  std::shared_ptr<const Records> window_history;
  double peak_effort = 0;  ///< The largest effort so far, in the measure of StepError.
  DenseVector heading;     ///< The unit direction of the prescribed values; empty if there is none.
  DenseVector target = {}; ///< The prescribed values at the leg's end.
  std::vector<bool> free = {}; ///< Which of those values are conjugates, as in Control.
};

/// How far a solve got along a leg, and what happened there.
struct Progress
{
  Status status = Status::converged;
  std::shared_ptr<const State> state;  ///< The target, or the farthest state that was reached.
  double reached = 1;                  ///< The fraction of the leg up to that state.
  std::optional<Point2> failure_place; ///< In inner units, if the cause is local.
  Effort effort;
  PathEvents events;
  std::vector<PathPoint> points; ///< The start and each step's end.
  Course course;
  bool is_one_step = false; ///< The failure of a single step says nothing about the path.
};

/// The straight line from a state to new prescribed values.
struct Leg
{
  /// The change of the prescribed values.
  DenseVector direction() const
  {
    return target - control.values(start.state->unknowns.loads(), start.state->conjugates);
  }

  const Progress &start;
  const Control &control;
  const DenseVector &target;
  double duration;
};

/// Follows the equilibria of an elastic section along the branch that is connected to the start.
Progress follow_elastic_leg(Newton &newton, const Leg &leg);

/// Follows a section with history. The steps are chosen by their error, and none is skipped or left
/// inexact.
Progress follow_history_leg(Newton &newton, const Leg &leg);

/// The paper's method: plain Newton from the start's warping, in one step.
Progress take_plain_step(Newton &newton, const Leg &leg);

enum class StepTangent
{
  algorithmic, ///< The derivative of the step's result.
  continued    ///< The tangent of a further, small step.
};

/// Takes the whole leg of a section with history in one implicit step.
Progress take_history_step(Newton &newton, const Leg &leg, StepTangent tangent);
} // namespace cswp::internal
