#include "analysis/equilibrium.h"

#include <cswp/base/errors.h>

#include "base/strings.h"
#include "parallel/threads.h"

namespace cswp::internal
{
namespace
{
Progress advance(const Model &model, const Leg &leg, const Stepping stepping)
{
  if (leg.start.state == model.rest().state && max_norm(leg.target) == 0 && leg.duration == 0) {
    Progress still;
    still.state = leg.start.state;
    return still;
  }
  const std::shared_ptr<Newton> newton = model.lend_newton();
  const bool chooses_steps = model.problem().options.method == Method::automatic;
  if (!model.problem().has_history)
    return chooses_steps ? follow_elastic_leg(*newton, leg) : take_plain_step(*newton, leg);
  if (stepping == Stepping::one_step)
    return take_history_step(*newton, leg, StepTangent::algorithmic);
  return chooses_steps ? follow_history_leg(*newton, leg)
                       : take_history_step(*newton, leg, StepTangent::continued);
}

/// A leg that continues along the same straight line replaces the leg before it.
std::shared_ptr<const Route> extend_route(const Equilibrium *const start, const Load &load,
                                          const Progress &progress, const bool time_passes)
{
  if (start == nullptr)
    return std::make_shared<const Route>(Route{load, nullptr, 1});
  const Route &last = *start->route;
  const Course &was = start->progress.course;
  const Course &is = progress.course;
  if (!time_passes && was.free == is.free && was.heading.size() > 0 && is.heading.size() > 0 &&
      was.heading.dot(is.heading) > 1 - 1e-8)
    return std::make_shared<const Route>(Route{load, last.before, last.n_legs});
  return std::make_shared<const Route>(
    Route{load, last.n_legs < Route::max_legs ? start->route : nullptr, last.n_legs + 1});
}
} // namespace

CriticalPoint Equilibrium::place(const Frame &frame) const
{
  const DenseVector loads = state().unknowns.loads();
  return converged() ? frame.user_state(loads, state().conjugates, load)
                     : frame.user_state(loads, state().conjugates);
}

void check_load(const Model &model, const Load &load, const double then)
{
  model.frame().load_list.check(load);
  if (const double now = load.time().value_or(then); !(now >= then && std::isfinite(now)))
    throw InputError("The load's time, " + to_text(now) +
                     ", is not at or after the time of the starting state, " + to_text(then) +
                     ". Give the time since the unloaded state.");
}

std::pair<Control, DenseVector> to_inner(const Model &model, const Load &load)
{
  const Frame &frame = model.frame();
  std::vector<bool> free(frame.load_list.size());
  DenseVector target(free.size());
  for (unsigned int i = 0; i < free.size(); ++i) {
    const Prescribed entry = frame.load_list.prescribed(load, i);
    free[i] = entry.is_conjugate;
    target[i] = frame.inner_value(i, entry);
  }
  return {Control(frame.centroid_offset(), std::move(free), frame.load_list.n_chambers()), target};
}

Equilibrium find_equilibrium(const Model &model, const Load &load, const Equilibrium *const start,
                             const Stepping stepping)
{
  const double then = start != nullptr ? start->time : 0;
  check_load(model, load, then);
  const double now = load.time().value_or(then);
  auto [control, target] = to_inner(model, load);

  const std::lock_guard hold(serial_blas());
  Progress at_rest;
  at_rest.state = model.rest().state;
  Progress progress = advance(model,
                              {start != nullptr ? start->progress : at_rest, control, target,
                               model.measures().depends_on_time ? now - then : 0},
                              stepping);
  const std::uint64_t n_iterations =
    progress.effort.iterations + (start != nullptr ? start->n_iterations : 0);
  std::shared_ptr<const Route> route =
    model.problem().has_history
      ? extend_route(start, load, progress, model.measures().depends_on_time)
      : nullptr;
  return {load,
          start != nullptr ? start->load : Load(),
          std::move(control),
          now,
          std::move(progress),
          std::move(route),
          n_iterations};
}
} // namespace cswp::internal
