#include "solver/nonlinear/path_driver.h"

#include "base/assertions.h"
#include "solver/stability/critical_mode.h"

namespace cswp::internal
{
namespace
{
DenseVector weights_of(const Control &control, const DenseMatrix &at_rest)
{
  DenseVector weights(at_rest.rows());
  for (Eigen::Index i = 0; i < weights.size(); ++i)
    weights[i] = control.is_free(i) && at_rest(i, i) != 0 ? 1 / at_rest(i, i) : 1;
  return weights;
}
} // namespace

PathDriver::PathDriver(Newton &newton, const Leg &leg)
  : newton(newton), leg(leg), direction(leg.direction()),
    weights(weights_of(leg.control, newton.rest.state->stiffness)),
    length_per_t(max_norm(direction) > 0 ? max_norm(weights.cwiseProduct(direction)) : 1)
{
  restart();
}

void PathDriver::restart()
{
  progress = {};
  progress.state = leg.start.state;
  progress.course = leg.start.course;
  t = 0;
  step = 1;
  n_unstable = count_unstable(state(), leg.control);
  last_failure = Status::not_converged;
  length = progress.course.watch.length();
  was_cut = false;
}

Progress PathDriver::follow(StepPolicy &policy, const unsigned int max_attempts)
{
  if (!policy.begin())
    return std::move(progress);
  for (unsigned int attempt = 0; t < 1 && attempt < max_attempts; ++attempt)
    if (!policy.try_step(policy.choose_next()) && !policy.can_retry())
      break;
  if (t < 1)
    end_early(policy.explain_end());
  if (!progress.events.instability)
    progress.events.instability = std::move(suspected);
  return std::move(progress);
}

double PathDriver::step_end(const double longest, const double end) const
{
  const double planned = std::min(step, longest);
  return t + (was_cut ? 1 : 1.1) * planned >= end ? end : t + planned;
}

PathPoint PathDriver::point_at(const double next, const State &at, const Unknowns &slope) const
{
  return {at, slope, length_per_t, length + length_per_t * (next - t)};
}

bool PathDriver::loses_stability(const State &found) const
{
  return !progress.events.instability && n_unstable == 0 && count_unstable(found, leg.control) > 0;
}

bool PathDriver::forms_mechanism(const PathPoint &point) const
{
  // Under a force, the work grows with the compliance.
  return progress.course.has_yielded && !progress.course.has_mechanism && elastic_work > 0 &&
         point.work_rate > 100 * elastic_work;
}

Instability PathDriver::instability_toward(const State &beyond) const
{
  return {(state().unknowns.loads() + beyond.unknowns.loads()) / 2,
          (state().conjugates + beyond.conjugates) / 2,
          softest_mode(newton.last_tangent(), leg.control)};
}

void PathDriver::note_instability(const State &beyond)
{
  if (!progress.events.instability)
    progress.events.instability = instability_toward(beyond);
}

void PathDriver::suspect_instability(const State &beyond)
{
  if (!suspected)
    suspected = instability_toward(beyond);
}

void PathDriver::note_turn(const PathPoint &point)
{
  if (!progress.events.sharp_turn && !progress.course.has_turned)
    progress.events.sharp_turn = point;
  progress.course.has_turned = progress.course.has_yielded;
}

void PathDriver::turn_corner()
{
  progress.course.watch = {};
  progress.course.window_start = 0;
  progress.course.window_history = nullptr;
  length = 0;
}

void PathDriver::note_point(PathPoint point)
{
  length = point.length;
  if (max_norm(point.motion_rate) > 0)
    if (const auto turn =
          progress.course.watch.add(point, n_unstable == 0, progress.course.has_yielded))
      note_turn(*turn);
  progress.points.push_back(std::move(point));
}

void PathDriver::accept(const double next, std::shared_ptr<const State> found, PathPoint point,
                        const double growth)
{
  Assert(next >= t && next <= 1, dealii::ExcInternalError());
  if (loses_stability(*found))
    note_instability(*found);
  if (forms_mechanism(point)) {
    progress.events.mechanism = point;
    progress.course.has_mechanism = true;
  }
  step = (next - t) * (was_cut ? std::min(growth, 1.) : growth);
  was_cut = false;
  t = next;
  n_unstable = count_unstable(*found, leg.control);
  progress.state = std::move(found);
  note_point(std::move(point));
}

bool PathDriver::reject(const double next, const double factor)
{
  step = (next - t) * factor;
  was_cut = true;
  return false;
}

void PathDriver::end_early(const Diagnosis &diagnosis)
{
  progress.status = diagnosis.status;
  progress.failure_place = diagnosis.place;
  progress.reached = t;
  // Where a path turns back, its rate is the mode.
  if (diagnosis.status == Status::limit_point && n_unstable == 0 && !progress.events.instability)
    progress.events.instability = {state().unknowns.loads(), state().conjugates,
                                   rate.displacements() /
                                     (max_norm(rate.displacements()) + 1e-300)};
}
} // namespace cswp::internal
