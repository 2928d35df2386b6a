#include "solver/nonlinear/first_yield.h"
#include "solver/nonlinear/path_driver.h"
#include "solver/nonlinear/step_error.h"

#include <utility>

namespace cswp::internal
{
namespace
{
/// A step's estimated error, before it is corrected, divided by Options::step_tolerance.
constexpr double error_share = 0.2;
/// The largest predicted change of a strain or displacement in one step.
constexpr double largest_increment = 0.1;
/// An elastic step this small needs no estimate of its error.
constexpr double harmless_increment = 0.02;
/// The smallest step, relative to the load.
constexpr double smallest_increment = 2e-6;
/// Relative to the state: from how near the first yield is found along a straight line.
constexpr double yield_distance = 0.02;
/// How closely a mechanism is located, relative to the load.
constexpr double mechanism_resolution = 3e-3;
/// The factors on a step's length after Newton's method has failed, and to locate an event.
constexpr double cut_after_failure = 0.3;
constexpr double cut_toward_event = 0.4;
/// Relative to the load: if a disturbance grows by the factor e within the first, that is reported
/// as a sharp turn, and within the second as a loss of stability.
constexpr double window_of_turn = 0.05;
constexpr double window_of_instability = 5e-3;
constexpr unsigned int max_history_attempts = 20'000;

/// Steps whose error is estimated by taking each also in two halves.
class HistorySteps : public StepPolicy
{
public:
  explicit HistorySteps(PathDriver &path)
    : path(path), problem(path.newton.problem), leg(path.leg), course(path.progress.course),
      rest(*path.newton.rest.state), error_of(problem.layout, rest.stiffness, leg.duration > 0),
      allowed(error_share * problem.options.step_tolerance), elastic_rate(path.rate_of(rest))
  {
    path.elastic_work = PathPoint(rest, elastic_rate, path.length_per_t, 0).work_rate;
  }

  bool begin() override
  {
    course.peak_effort = std::max(course.peak_effort, error_of.effort(path.state()));
    // The values of another control are other quantities, and cannot be compared.
    if (std::exchange(course.free, leg.control.free_loads()) != leg.control.free_loads())
      course.heading = course.target = {};
    // Where a load is held, correcting the last digits of its forces would unload some points.
    const bool is_held = course.target.size() > 0 && course.target == leg.target;
    if (leg.duration == 0 && !leg.start.is_one_step &&
        elastic_rate.magnitude() <= (is_held ? 100 * problem.options.tolerance : 1e-13) * size())
      return false;
    course.target = leg.target;

    // Around a corner points may unload, and then the tangent of continued loading is far off.
    const DenseVector heading = path.direction.normalized();
    const bool goes_on =
      !course.has_yielded || (course.heading.size() > 0 && heading.dot(course.heading) > 1 - 1e-8);
    course.heading = heading;
    path.rate = goes_on ? path.rate_of(path.state()) : elastic_rate;
    if (goes_on) {
      path.note_point(path.point_at(0, path.state(), path.rate));
      return true;
    }
    path.turn_corner();
    // Some points flow on for a moment and then unload. A long step and its halves all miss that.
    path.step = std::clamp(
      4 * std::sqrt(allowed) * course.peak_effort / (elastic_rate.magnitude() + 1e-300), 1e-3, 1.);
    return true;
  }

  double choose_next() override
  {
    // Where forces drive the flow, it may at most double the strains.
    const bool flows = path.rate.magnitude() > 3 * elastic_rate.magnitude() && size() > 0;
    const double change =
      std::min(largest_increment * std::max(1., size()), flows ? size() : HUGE_VAL);
    const double next = path.step_end(change / path.rate.magnitude());
    if (course.has_yielded)
      return next;
    const DenseVector end =
      path.state().unknowns.values + (next - path.t) * path.rate_of(path.state()).values;
    return path.t + (next - path.t) * approach_yield(end, next);
  }

  bool try_step(const double next) override
  {
    const State &start = path.state();
    const double t = path.t;
    const double half = (t + next) / 2;
    predicted = (next - t) * path.rate.magnitude();
    State coarse;
    if (!solve(start.unknowns.history, t, next,
               start.unknowns.values + (next - t) * path.rate.values, false, coarse))
      return path.reject(next, cut_after_failure);
    if (!course.has_yielded)
      if (const double share = approach_yield(coarse.unknowns.values, next); share < 1)
        return path.reject(next, share);
    if (skips_growth(next - t, coarse))
      return path.reject(next, cut_toward_event);

    const auto found = std::make_shared<State>();
    State middle;
    double error = 0;
    const bool is_elastic =
      predicted < harmless_increment && leg.duration == 0 &&
      coarse.dissipation - start.dissipation <= 1e-12 * std::pow(course.peak_effort, 2) &&
      coarse.max_plastic_strain <= (1 + 1e-12) * start.max_plastic_strain;
    if (is_elastic) {
      if (!solve(start.unknowns.history, t, next, coarse.unknowns.values, true, *found))
        return path.reject(next, cut_after_failure);
    } else {
      State fine;
      if (!solve(start.unknowns.history, t, half,
                 (start.unknowns.values + coarse.unknowns.values) / 2, false, middle) ||
          !solve(middle.unknowns.history, half, next, coarse.unknowns.values, false, fine))
        return path.reject(next, cut_after_failure);
      error = error_of(start, middle, fine, coarse, course.peak_effort) / allowed;
      if (!(error <= 1))
        return path.reject(next, std::max(0.1, 0.8 / std::sqrt(error)));
      if (!solve(corrected_history(start, middle, fine, coarse), half, next,
                 2 * fine.unknowns.values - coarse.unknowns.values, next == 1, *found))
        return path.reject(next, cut_after_failure);
    }
    if (!succeeds(path.newton.add_tangent(*found, found->unknowns.history, 0)))
      return path.reject(next, cut_after_failure);

    PathPoint point = path.point_at(next, *found, path.rate_of(*found));
    if (hides_event(next - t, *found, point))
      return path.reject(next, cut_toward_event);

    // Unlike the tangent, the secant includes creep, and is steady as single points yield.
    path.rate.values = (found->unknowns.values - (is_elastic ? start : middle).unknowns.values) /
                       (next - (is_elastic ? t : half));
    course.peak_effort = std::max(course.peak_effort, error_of.effort(*found));
    const std::shared_ptr<const Records> start_history = start.unknowns.history;
    path.accept(next, found, std::move(point),
                std::min(0.9 / std::sqrt(error + 1e-9), follows_growth       ? 1.5
                                                        : course.has_yielded ? 4.
                                                                             : 100.));
    watch_growth(start_history);
    return true;
  }

  bool can_retry() override
  {
    return path.step >
           std::clamp(smallest_increment * load_in_steps(), 1e-12, leg.duration > 0 ? 1e-12 : 1e-2);
  }

  Diagnosis explain_end() const override
  {
    Diagnosis diagnosis = diagnose(problem, path.state(), path.rate, {}, path.last_failure);
    const bool gives_way = path.last_failure == Status::limit_point ||
                           path.rate.magnitude() > 100 * elastic_rate.magnitude();
    if (diagnosis.status == Status::not_converged && gives_way)
      diagnosis.status = Status::limit_point;
    return diagnosis;
  }

private:
  double size() const { return path.state().unknowns.magnitude(); }

  /// The size of the load in units of t, so that resolutions do not depend on the user's steps.
  double load_in_steps() const
  {
    const double load = rate_along(path.load_at(path.t), rest, leg.control).magnitude();
    return std::min(load / (elastic_rate.magnitude() + 1e-300), leg.duration > 0 ? 1 : HUGE_VAL);
  }

  /// The fraction of the step to @p end that stops short of the first yield. If the first yield is
  /// very near, notes it and returns 1.
  double approach_yield(const DenseVector &end, const double next)
  {
    const State &state = path.state();
    const std::optional<YieldPoint> yield =
      find_first_yield(problem, state.unknowns, end, (next - path.t) * leg.duration);
    if (!yield)
      return 1;
    Unknowns change = state.unknowns;
    change.values = yield->share * (end - change.values);
    if (change.magnitude() > yield_distance * size() && yield->share > 1e-9)
      return (1 - yield_distance / 2) * yield->share;
    path.progress.events.first_yield = {state.unknowns.loads() + change.loads(),
                                        state.conjugates + state.stiffness * change.loads(),
                                        yield->place};
    course.has_yielded = true;
    return 1;
  }

  bool succeeds(const Status status)
  {
    has_tangent = status == Status::converged;
    if (!has_tangent)
      path.last_failure = status;
    return has_tangent;
  }

  /// One implicit step from @p history at the parameter @p from.
  bool solve(const std::shared_ptr<const Records> &history, const double from, const double to,
             const DenseVector &values, const bool is_final, State &found)
  {
    Unknowns guess = path.state().unknowns;
    guess.values = values;
    guess.history = history;
    guess.duration = (to - from) * leg.duration;
    const UpdateBounds bounds = {is_final ? 1e-3 * problem.options.tolerance * size()
                                          : 1e-2 * allowed * std::min(size(), course.peak_effort),
                                 2 * predicted + 0.25 * size()};
    return succeeds(path.newton.solve_step(guess, leg.control, path.load_at(to), found,
                                           path.progress.effort, bounds, has_tangent));
  }

  /// Whether a step of this @p length to the state @p end is too long for a disturbance that grows.
  /// The step's own tangent is then unstable. Such a step would either damp the disturbance or jump
  /// to another branch, in both cases unseen.
  bool skips_growth(const double length, State end)
  {
    const State &start = path.state();
    if (path.n_unstable > 0 || !(end.max_plastic_strain > start.max_plastic_strain) ||
        !exceeds(length, stability_resolution))
      return false;
    has_tangent = path.newton.add_tangent(end, start.unknowns.history, length * leg.duration) ==
                  Status::converged;
    const bool is_unstable = has_tangent && count_unstable(end, leg.control) > 0;
    follows_growth = follows_growth || is_unstable;
    if (is_unstable && !exceeds(length, window_of_instability))
      path.suspect_instability(end);
    return is_unstable;
  }

  /// Notes where disturbances begin to grow quickly, though each state is stable. The computed path
  /// shows that only much later, when rounding errors have grown large. One implicit step over a
  /// window of the path is unstable there, whatever the steps within it were.
  void watch_growth(const std::shared_ptr<const Records> &start_history)
  {
    const PathPoint &point = path.progress.points.back();
    if (!course.has_yielded || course.has_turned || path.n_unstable > 0 || leg.duration > 0 ||
        point.length - course.window_start < window_of_turn * point.length)
      return;
    // skips_growth() has already checked a window that is one step.
    if (State end = path.state();
        course.window_history && course.window_history != start_history &&
        point.length - course.window_start < 2 * window_of_turn * point.length) {
      has_tangent = path.newton.add_tangent(end, course.window_history, 0) == Status::converged;
      if (has_tangent && count_unstable(end, leg.control) > 0)
        path.note_turn(point);
    }
    course.window_start = point.length;
    course.window_history = path.state().unknowns.history;
  }

  /// Whether a step's @p length is above a @p resolution, which is relative to the load.
  bool exceeds(const double length, const double resolution) const
  {
    return length > resolution * load_in_steps() + 1e-11;
  }

  /// Whether a step of this @p length is too long to locate a loss of stability, a peak or a
  /// mechanism in it.
  bool hides_event(const double length, const State &found, const PathPoint &point) const
  {
    return ((path.loses_stability(found) || hides_peak(point)) &&
            exceeds(length, stability_resolution)) ||
           (path.forms_mechanism(point) && exceeds(length, mechanism_resolution));
  }

  /// Whether a driven force may peak in the step to @p end, well above its values at both ends.
  bool hides_peak(const PathPoint &end) const
  {
    if (path.progress.points.empty() || leg.duration > 0 || !end.softens())
      return false;
    const Control &control = leg.control;
    const PathPoint &start = path.progress.points.back();
    const DenseVector value = control.responses(start.loads, start.conjugates);
    const DenseVector first = control.responses(start.load_rate, start.conjugate_rate);
    const DenseVector last = control.responses(end.load_rate, end.conjugate_rate);
    for (Eigen::Index i = 0; i < problem.layout.temperature_load(); ++i)
      if (control.is_free(i) == (i >= n_beam_strains) &&
          std::abs(path.direction[i]) > 1e-9 * max_norm(path.direction) &&
          first[i] * value[i] >= 0 && first[i] * last[i] < 0 &&
          (end.length - start.length) * std::abs(first[i] - last[i]) > 4e-3 * std::abs(value[i]))
        return true;
    return false;
  }

  PathDriver &path;
  const Problem &problem;
  const Leg &leg;
  Course &course;
  const State &rest;
  StepError error_of;
  double allowed;        ///< The allowed error of a step.
  Unknowns elastic_rate; ///< The derivative with respect to t in the unloaded state.

  bool has_tangent = false;    ///< Whether Newton's last tangent is from this leg, and of some use.
  bool follows_growth = false; ///< Whether skips_growth() has cut a step of this leg.
  double predicted = 0;        ///< The size of the present step.
};
} // namespace

Progress follow_history_leg(Newton &newton, const Leg &leg)
{
  PathDriver path(newton, leg);
  HistorySteps steps(path);
  return path.follow(steps, max_history_attempts);
}
} // namespace cswp::internal
