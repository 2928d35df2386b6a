#pragma once

#include "solver/nonlinear/diagnosis.h"
#include "solver/nonlinear/path.h"

namespace cswp::internal
{
/// How closely a change of stability is located, relative to the load.
constexpr double stability_resolution = 1e-4;

/// Where the steps along a leg go, and whether they are good enough. A policy works on one
/// PathDriver, and reports the outcome of each step to it.
class StepPolicy
{
public:
  virtual ~StepPolicy() = default;

  /// False if the leg leads nowhere.
  virtual bool begin() = 0;

  /// The value of t at the end of the next step.
  virtual double choose_next() = 0;

  /// Solves a step. False if it was rejected.
  virtual bool try_step(double next) = 0;

  /// After a rejected step: whether a shorter step is worth trying.
  virtual bool can_retry() = 0;

  /// Why the path ends before its target.
  virtual Diagnosis explain_end() const = 0;
};

/// Follows a leg step by step, and notes its events. The parameter t runs from 0 at the start to 1
/// at the target.
class PathDriver
{
public:
  PathDriver(Newton &newton, const Leg &leg);

  Progress follow(StepPolicy &policy, unsigned int max_attempts);

  /// Goes back to the start, and forgets all steps.
  void restart();

  const State &state() const { return *progress.state; }
  DenseVector load_at(const double at) const { return leg.target - (1 - at) * direction; }

  /// The derivative of a state with respect to t, from its tangent.
  Unknowns rate_of(const State &at) const { return rate_along(direction, at, leg.control); }

  /// The end of a step of the present length, if that is below @p longest. A step that nearly
  /// reaches @p end is stretched to it, which spares a tiny last step, unless a step was just
  /// rejected.
  double step_end(double longest, double end = 1) const;

  /// The point of the path at @p next, where the state @p at has the derivative @p slope in t.
  PathPoint point_at(double next, const State &at, const Unknowns &slope) const;

  /// Whether a step to @p found is the leg's first loss of stability.
  bool loses_stability(const State &found) const;

  /// Whether a yielding section is down to 1 % of its stiffness at @p point for the first time.
  bool forms_mechanism(const PathPoint &point) const;

  /// Notes the first loss of stability, midway between the present state and @p beyond. The mode is
  /// taken from Newton's last tangent.
  void note_instability(const State &beyond);

  /// As note_instability(), but only for the case that the leg finds no state that is unstable.
  /// Near a bifurcation, plastic flow amplifies rounding errors so much that the path may turn off
  /// just before it.
  void suspect_instability(const State &beyond);

  /// Notes the leg's first sharp turn. A yielding section has only one.
  void note_turn(const PathPoint &point);

  /// Starts a new stretch of the path, at a corner where the rate is not known.
  void turn_corner();

  /// Adds a point of the present state to the path.
  void note_point(PathPoint point);

  /// Moves on to the state that Newton has found, and notes the step's events. The next step is
  /// @p growth times as long, but does not grow right after a rejected one.
  void accept(double next, std::shared_ptr<const State> found, PathPoint point, double growth);

  /// Makes the next step @p factor times as long as the rejected one. Returns false.
  bool reject(double next, double factor);

  Newton &newton;
  const Leg &leg;
  const DenseVector direction;
  const DenseVector weights; ///< They turn prescribed forces into strains.
  /// The growth of PathPoint::length. It does not depend on how a path is cut into legs.
  const double length_per_t;

  Progress progress;
  double t = 0;
  double step = 1; ///< The length in t that the next step should have.
  Unknowns rate; ///< The derivative with respect to t at the present state, as the policy knows it.
  unsigned int n_unstable = 0; ///< The unstable modes of the present state.
  Status last_failure = Status::not_converged;
  /// PathPoint::work_rate in the unloaded state. Zero if the section cannot yield.
  double elastic_work = 0;

private:
  Instability instability_toward(const State &beyond) const;
  void end_early(const Diagnosis &diagnosis);

  std::optional<Instability> suspected;
  double length = 0;
  bool was_cut = false;
};
} // namespace cswp::internal
