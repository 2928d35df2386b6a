#include "solver/nonlinear/increments.h"

namespace cswp::internal
{
Progress take_step(Newton &newton, const Leg &leg, const State &rest, const StepTangent tangent)
{
  const State &start = *leg.start.state;
  const DenseVector direction =
    leg.target - leg.control.values(start.unknowns.loads(), start.conjugates);
  Progress result;
  result.state = leg.start.state;
  result.is_one_step = true;
  result.course = leg.start.course;
  result.course.heading = result.course.target = {};

  // A yielding section's rate would overshoot by far if it unloads, or if a force drives it.
  const bool loads_on =
    !leg.control.has_free() && start.conjugates.dot(leg.control.load_change(direction, {})) > 0;
  DenseVector rate = rate_along(direction, loads_on ? start : rest, leg.control).values;

  // If Newton's method fails, shorter steps from the same history serve as its guesses.
  const auto state = std::make_shared<State>();
  Unknowns last = start.unknowns;
  for (double t = 0, step = 1; t < 1;) {
    const double next = std::min(1., t + step);
    Unknowns guess = last;
    guess.values += (next - t) * rate;
    guess.duration = next * leg.duration;
    result.status = newton.solve_step(
      guess, leg.control, leg.target - (1 - next) * direction, *state, result.effort,
      {1e-3 * newton.discrete_problem().options.tolerance * start.unknowns.magnitude(), 1}, false);
    if (result.status != Status::converged) {
      if ((step /= 4) < 1e-3)
        break;
      continue;
    }
    rate = (state->unknowns.values - last.values) / (next - t);
    last.values = state->unknowns.values;
    t = next;
    step *= 2;
  }

  if (result.status == Status::converged)
    result.status = tangent == StepTangent::algorithmic
                      ? newton.add_tangent(*state, start.unknowns.history, leg.duration)
                      : newton.add_tangent(*state, state->unknowns.history, 0);
  // One step cannot tell a limit load.
  if (result.status == Status::limit_point)
    result.status = Status::not_converged;
  result.reached = result.status == Status::converged ? 1 : 0;
  if (result.status == Status::converged) {
    result.state = state;
    result.course.has_yielded = result.course.has_yielded || state->max_plastic_strain > 0;
  }
  return result;
}
} // namespace cswp::internal
