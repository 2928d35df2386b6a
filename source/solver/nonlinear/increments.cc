#include "solver/nonlinear/increments.h"

#include "solver/nonlinear/diagnosis.h"
#include "solver/nonlinear/first_yield.h"
#include "solver/nonlinear/step_error.h"
#include "solver/stability/critical_mode.h"

#include <utility>

namespace cswp::internal
{
namespace
{
/// A step's estimated error, before it is corrected, over Options::step_tolerance.
constexpr double error_share = 0.2;

/// The largest predicted change of a strain or displacement in one step.
constexpr double largest_increment = 0.1;

/// An elastic step this small needs no second opinion.
constexpr double harmless_increment = 0.02;

/// Relative to the load: how closely a loss of stability is located, and the smallest step.
constexpr double stability_resolution = 1e-4;
constexpr double smallest_increment = 2e-6;

/// Relative to the state: from how near the first yield is found along a straight line.
constexpr double yield_distance = 0.02;

/// Relative to the load.
constexpr double mechanism_resolution = 3e-3;

constexpr unsigned int max_increments = 20'000;

/// The parameter t runs from 0 at the start to 1 at the target.
class Increments
{
public:
  Increments(Newton &newton, const Leg &leg, const State &rest)
    : newton(newton), problem(newton.discrete_problem()), leg(leg), control(leg.control),
      rest(rest), error_of(problem.layout, rest.stiffness, leg.duration > 0),
      direction(leg.target -
                control.values(leg.start.state->unknowns.loads(), leg.start.state->conjugates)),
      allowed(error_share * problem.options.step_tolerance)
  {
    result.state = leg.start.state;
    result.course = leg.start.course;
    result.course.peak_effort = std::max(result.course.peak_effort, error_of.effort(state()));
  }

  Progress follow()
  {
    elastic_rate = rate_along(direction, rest, control);
    // Where a load is held, to mend its forces' last digits would unload some points.
    const bool is_held = result.course.target.size() > 0 && result.course.target == leg.target;
    if (leg.duration == 0 && !leg.start.is_one_step &&
        elastic_rate.magnitude() <=
          (is_held ? 100 * problem.options.tolerance : 1e-13) * state().unknowns.magnitude())
      return std::move(result);
    result.course.target = leg.target;
    elastic_work = PathPoint(rest, elastic_rate, 1, 0).work_rate;

    // Around a corner points may unload, and then the tangent of continued loading is far off.
    const DenseVector heading = direction.normalized();
    const bool goes_on =
      !result.course.has_yielded ||
      (result.course.heading.size() > 0 && heading.dot(result.course.heading) > 1 - 1e-8);
    result.course.heading = heading;
    rate = goes_on ? rate_along(direction, state(), control) : elastic_rate;
    if (goes_on)
      result.points.emplace_back(state(), rate, 1, 0);
    else
      // Some points flow on for a moment and then unload, which a long step and its halves both
      // miss.
      step = std::clamp(4 * std::sqrt(allowed) * result.course.peak_effort /
                          (elastic_rate.magnitude() + 1e-300),
                        1e-3, 1.);

    for (unsigned int attempt = 0; t < 1 && attempt < max_increments; ++attempt) {
      const double next = choose_next();
      const double length = next - t;
      const double before = t;
      const double factor = try_step(next);

      step = length * (was_cut ? std::min(factor, 1.) : factor);
      was_cut = t == before;
      if (was_cut && !(step > std::clamp(smallest_increment * load_in_steps(), 1e-12,
                                         leg.duration > 0 ? 1e-12 : 1e-2)))
        break;
    }
    if (t < 1)
      end_early();
    return std::move(result);
  }

private:
  const State &state() const { return *result.state; }

  /// The size of the load in units of t, so that resolutions do not depend on the user's steps.
  double load_in_steps() const
  {
    const double size = rate_along(leg.target - (1 - t) * direction, rest, control).magnitude();
    return std::min(size / (elastic_rate.magnitude() + 1e-300), leg.duration > 0 ? 1 : HUGE_VAL);
  }

  double choose_next()
  {
    // Where forces drive the flow, it may at most double the strains.
    const double size = state().unknowns.magnitude();
    const bool flows = rate.magnitude() > 3 * elastic_rate.magnitude() && size > 0;
    const double length =
      std::min(step, std::min(largest_increment * std::max(1., size), flows ? size : HUGE_VAL) /
                       rate.magnitude());
    const double next = t + 1.1 * length >= 1 ? 1 : t + length;
    if (result.course.has_yielded)
      return next;
    const Unknowns slope = rate_along(direction, state(), control);
    return t +
           (next - t) * approach_yield(state().unknowns.values + (next - t) * slope.values, next);
  }

  /// The share of the way to @p end that stops short of the first yield. If that is close at hand,
  /// notes it and gives 1.
  double approach_yield(const DenseVector &end, const double next)
  {
    const std::optional<YieldPoint> yield =
      find_first_yield(problem, state().unknowns, end, (next - t) * leg.duration);
    if (!yield)
      return 1;
    Unknowns change = state().unknowns;
    change.values = yield->share * (end - change.values);
    if (change.magnitude() > yield_distance * state().unknowns.magnitude() && yield->share > 1e-9)
      return (1 - yield_distance / 2) * yield->share;
    result.first_yield = {state().unknowns.loads() + change.loads(),
                          state().conjugates + state().stiffness * change.loads(), yield->place};
    result.course.has_yielded = true;
    return 1;
  }

  /// One implicit step from @p history at the parameter @p from.
  bool solve(const std::shared_ptr<const Records> &history, const double from, const double to,
             const DenseVector &values, const bool is_final, State &found)
  {
    Unknowns guess = state().unknowns;
    guess.values = values;
    guess.history = history;
    guess.duration = (to - from) * leg.duration;
    const double size = state().unknowns.magnitude();
    const UpdateBounds bounds = {is_final
                                   ? 1e-3 * problem.options.tolerance * size
                                   : 1e-2 * allowed * std::min(size, result.course.peak_effort),
                                 2 * predicted + 0.25 * size};
    const Status status =
      newton.solve_step(guess, control, leg.target - (1 - to) * direction, found, result.effort,
                        bounds, std::exchange(has_tangent, true));
    if (status != Status::converged) {
      last_failure = status;
      has_tangent = false;
    }
    return status == Status::converged;
  }

  /// Moves on to @p next unless that is too far. Gives the factor for the next step's length.
  double try_step(const double next)
  {
    constexpr double on_failure = 0.3;
    const State &start = state();
    const double half = (t + next) / 2;
    predicted = (next - t) * rate.magnitude();
    State coarse;
    if (!solve(start.unknowns.history, t, next, start.unknowns.values + (next - t) * rate.values,
               false, coarse))
      return on_failure;
    if (!result.course.has_yielded)
      if (const double share = approach_yield(coarse.unknowns.values, next); share < 1)
        return share;

    const auto found = std::make_shared<State>();
    State middle;
    double error = 0;
    const bool is_elastic =
      predicted < harmless_increment && leg.duration == 0 &&
      coarse.dissipation - start.dissipation <= 1e-12 * std::pow(result.course.peak_effort, 2) &&
      coarse.max_plastic_strain <= (1 + 1e-12) * start.max_plastic_strain;
    if (is_elastic) {
      if (!solve(start.unknowns.history, t, next, coarse.unknowns.values, true, *found))
        return on_failure;
    } else {
      State fine;
      if (!solve(start.unknowns.history, t, half,
                 (start.unknowns.values + coarse.unknowns.values) / 2, false, middle) ||
          !solve(middle.unknowns.history, half, next, coarse.unknowns.values, false, fine))
        return on_failure;
      error = error_of(start, middle, fine, coarse, result.course.peak_effort) / allowed;
      if (!(error <= 1))
        return std::max(0.1, 0.8 / std::sqrt(error));
      if (!solve(corrected_history(start, middle, fine, coarse), half, next,
                 2 * fine.unknowns.values - coarse.unknowns.values, next == 1, *found))
        return on_failure;
    }
    if (const Status status = newton.add_tangent(*found, found->unknowns.history, 0);
        status != Status::converged) {
      last_failure = status;
      has_tangent = false;
      return on_failure;
    }

    const PathPoint point(*found, rate_along(direction, *found, control), 1, next);
    if (!note_events(*found, point))
      return 0.4;

    // Unlike the tangent, the secant knows of creep, and is steady as single points yield.
    rate.values =
      is_elastic ? DenseVector((found->unknowns.values - start.unknowns.values) / (next - t))
                 : DenseVector((found->unknowns.values - middle.unknowns.values) / (next - half));
    result.points.push_back(point);
    result.course.peak_effort = std::max(result.course.peak_effort, error_of.effort(*found));
    result.state = found;
    t = next;
    return std::min(0.9 / std::sqrt(error + 1e-9), result.course.has_yielded ? 4. : 100.);
  }

  /// Notes a mechanism or a loss of stability in the step to @p found, which is at @p point. False
  /// if the step is too long to locate one, or a peak.
  bool note_events(const State &found, const PathPoint &point)
  {
    const double length = point.length - t;
    const bool loses_stability = !result.instability && count_unstable(state(), control) == 0 &&
                                 count_unstable(found, control) > 0;
    if ((loses_stability || hides_peak(point)) &&
        length > stability_resolution * load_in_steps() + 1e-11)
      return false;
    // Under a force, the work grows with the compliance.
    if (result.course.has_yielded && !result.course.has_mechanism && elastic_work > 0 &&
        point.work_rate > 100 * elastic_work) {
      if (length > mechanism_resolution * load_in_steps() + 1e-11)
        return false;
      result.mechanism = point;
      result.course.has_mechanism = true;
    }
    if (loses_stability)
      result.instability =
        instability_between(state(), found, softest_mode(newton.last_tangent(), control));
    return true;
  }

  /// Whether a driven force may peak in the step to @p end, well above its values at both ends.
  bool hides_peak(const PathPoint &end) const
  {
    if (result.points.empty() || leg.duration > 0 || !end.softens())
      return false;
    const PathPoint &start = result.points.back();
    const DenseVector value = control.responses(start.loads, start.conjugates);
    const DenseVector first = control.responses(start.load_rate, start.conjugate_rate);
    const DenseVector last = control.responses(end.load_rate, end.conjugate_rate);
    for (Eigen::Index i = 0; i < problem.layout.temperature_load(); ++i)
      if (control.is_free(i) == (i >= n_beam_strains) &&
          std::abs(direction[i]) > 1e-9 * max_norm(direction) && first[i] * value[i] >= 0 &&
          first[i] * last[i] < 0 &&
          (end.length - start.length) * std::abs(first[i] - last[i]) > 4e-3 * std::abs(value[i]))
        return true;
    return false;
  }

  void end_early()
  {
    const Diagnosis diagnosis = diagnose(problem, state(), rate, {}, last_failure);
    const bool gives_way =
      last_failure == Status::limit_point || rate.magnitude() > 100 * elastic_rate.magnitude();
    result.status = diagnosis.status == Status::not_converged && gives_way ? Status::limit_point
                                                                           : diagnosis.status;
    result.failure_place = diagnosis.place;
    result.reached = t;
    if (result.status == Status::limit_point && count_unstable(state(), control) == 0 &&
        !result.instability)
      result.instability = instability_at_fold(state(), rate);
  }

  Newton &newton;
  const Problem &problem;
  const Leg &leg;
  const Control &control;
  const State &rest;
  StepError error_of;
  DenseVector direction;
  double allowed;

  Progress result;
  double t = 0;
  double step = 1;
  bool was_cut = false;
  bool has_tangent = false; ///< Whether Newton's last one is of this leg, and of some use.
  Status last_failure = Status::not_converged;
  Unknowns rate;           ///< d/dt, as far as it is known.
  Unknowns elastic_rate;   ///< That at rest.
  double elastic_work = 0; ///< Its PathPoint::work_rate.
  double predicted = 0;    ///< The size of the step at hand.
};
} // namespace

Progress follow_history(Newton &newton, const Leg &leg, const State &rest)
{
  return Increments(newton, leg, rest).follow();
}
} // namespace cswp::internal
