#include "solver/nonlinear/path_driver.h"

#include "base/assertions.h"
#include "solver/stability/critical_mode.h"

namespace cswp::internal
{
PathDriver::PathDriver(Newton &newton, const Leg &leg)
  : newton(newton), leg(leg), direction(leg.direction())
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
  return std::move(progress);
}

double PathDriver::step_end(const double longest, const double end) const
{
  const double planned = std::min(step, longest);
  return t + 1.1 * planned >= end ? end : t + planned;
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

void PathDriver::note_instability(const State &beyond)
{
  if (!progress.events.instability)
    progress.events.instability = {(state().unknowns.loads() + beyond.unknowns.loads()) / 2,
                                   (state().conjugates + beyond.conjugates) / 2,
                                   softest_mode(newton.last_tangent(), leg.control)};
}

void PathDriver::note_point(PathPoint point)
{
  length = point.length;
  if (watches_turns)
    if (auto turn = progress.course.watch.add(point, n_unstable == 0);
        turn && !progress.events.sharp_turn)
      progress.events.sharp_turn = std::move(turn);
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
