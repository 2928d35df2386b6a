#include "solver/nonlinear/path.h"

namespace cswp::internal
{
Progress take_plain_step(Newton &newton, const Leg &leg)
{
  Progress result;
  result.state = leg.start.state;
  const auto state = std::make_shared<State>();
  result.status = newton.solve_plain(*result.state, leg.control, leg.target, *state, result.effort);
  result.reached = result.status == Status::converged ? 1 : 0;
  if (result.status == Status::converged) {
    result.points = ends_of_step(*result.state, *state, leg.control);
    result.state = state;
  }
  return result;
}

Progress take_history_step(Newton &newton, const Leg &leg, const StepTangent tangent)
{
  const State &start = *leg.start.state;
  const DenseVector direction = leg.direction();
  Progress result;
  result.state = leg.start.state;
  result.is_one_step = true;
  result.course = leg.start.course;
  result.course.heading = result.course.target = {};

  // A yielding section's rate would overshoot by far if it unloads, or if a force drives it.
  const bool loads_on =
    !leg.control.has_free() && start.conjugates.dot(leg.control.load_change(direction, {})) > 0;
  DenseVector rate =
    rate_along(direction, loads_on ? start : *newton.rest.state, leg.control).values;

  // If Newton's method fails, shorter steps from the same history give it better guesses.
  const auto state = std::make_shared<State>();
  Unknowns last = start.unknowns;
  for (double t = 0, step = 1; t < 1;) {
    const double next = std::min(1., t + step);
    Unknowns guess = last;
    guess.values += (next - t) * rate;
    guess.duration = next * leg.duration;
    result.status = newton.solve_step(
      guess, leg.control, leg.target - (1 - next) * direction, *state, result.effort,
      {1e-3 * newton.problem.options.tolerance * start.unknowns.magnitude(), 1}, false);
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
