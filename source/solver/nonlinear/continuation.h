#pragma once

#include "solver/nonlinear/path_watch.h"

namespace cswp::internal
{
/// Where a path stops being stable.
struct Instability
{
  DenseVector loads;
  DenseVector conjugates;
  DenseVector mode; ///< Displacements, the largest of them 1.
};

/// Midway between two states.
Instability instability_between(const State &stable, const State &beyond, DenseVector mode);

/// At the state where a path turns back. Its @p rate there is the mode.
Instability instability_at_fold(const State &last, const Unknowns &rate);

/// Where a section first yields.
struct Yield
{
  DenseVector loads;
  DenseVector conjugates;
  Point2 place;
};

/// What a solve with history hands on to the next, beside its state.
struct Course
{
  bool has_yielded = false;
  bool has_mechanism = false;
  double peak_effort = 0;  ///< The largest so far, in the measure of StepError.
  DenseVector heading;     ///< The unit direction of the prescribed values; empty if there is none.
  DenseVector target = {}; ///< The last of those values.
};

struct Progress
{
  Status status = Status::converged;
  std::shared_ptr<const State> state;  ///< The target, or the farthest state that was reached.
  double reached = 1;                  ///< The share of the way from the start that it is at.
  std::optional<Point2> failure_place; ///< In inner units, if the cause is local.
  Effort effort;
  std::optional<Instability> instability; ///< The first on the way.
  std::optional<PathPoint> sharp_turn;    ///< Likewise.
  std::vector<PathPoint> points;          ///< The start and each step's end.
  PathWatch watch;                        ///< For a solve that goes on from here.
  Course course;                          ///< Likewise.
  std::optional<Yield> first_yield;       ///< If that is on the way.
  std::optional<PathPoint> mechanism;     ///< Likewise.
  bool is_one_step = false;               ///< Then a failure says nothing of the way.
};

/// Follows the equilibria from @p start, with the prescribed values on a straight line to
/// @p target, in steps of its own choosing. @p rest_stiffness weighs conjugates against loads.
Progress continue_to(Newton &newton, const Progress &start, const Control &control,
                     const DenseVector &target, const DenseMatrix &rest_stiffness,
                     double tolerance);
} // namespace cswp::internal
