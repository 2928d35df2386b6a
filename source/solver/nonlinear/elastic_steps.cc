#include "base/assertions.h"
#include "solver/nonlinear/path_driver.h"

#include <utility>

namespace cswp::internal
{
namespace
{
/// The largest predicted change of a strain or displacement in one step, while the state is small.
constexpr double largest_change = 0.35;
/// The first step must be shorter, since no earlier step has measured the error.
constexpr double first_change = 0.25;
/// How far a step may differ from the mean of the rates at its ends, relative to its size.
constexpr double allowed_defect = 0.05;
/// A step this small has not jumped to a far branch, though it may cross a kink in the law.
constexpr double harmless_change = 1e-3;
/// Relative to a step: the error that an intermediate state may keep, and the update which shows
/// that the step would be too rough.
constexpr double usual_slack = 7e-3;
constexpr double hopeless_update = 0.7;
/// The smallest step, relative to the load.
constexpr double smallest_step = 1e-7;
/// Relative to the load: how far back a state must lie to be clear of the point where a path ends.
constexpr double clear_distance = 1e-3;
constexpr unsigned int max_elastic_attempts = 4000;
constexpr unsigned int max_failures_in_a_row = 40;

/// Steps that are as long as possible without leaving the branch. An elastic state does not depend
/// on the steps before it, so intermediate states need not be exact.
class ElasticSteps : public StepPolicy
{
public:
  explicit ElasticSteps(PathDriver &path) : path(path), control(path.leg.control) {}

  bool begin() override
  {
    if (max_norm(path.direction) == 0)
      return false;
    path.rate = path.rate_of(path.state());
    path.note_point(path.point_at(0, path.state(), path.rate));
    return true;
  }

  double choose_next() override
  {
    const double change = (path.t == 0 ? first_change : largest_change) *
                          std::max(1., path.state().unknowns.magnitude());
    const double next = path.step_end(change / path.rate.magnitude(), ahead ? ahead->t : 1);
    return ceiling ? std::min(next, is_resolved(*ceiling) ? *ceiling : (path.t + *ceiling) / 2)
                   : next;
  }

  bool try_step(const double next) override
  {
    if (ahead && count_unstable(*ahead->state, control) != path.n_unstable)
      ahead.reset();
    const bool is_intermediate = next < 1 && !ceiling && !is_resolved(next);
    const bool is_known = ahead && ahead->t == next;
    const std::shared_ptr<const State> state =
      is_known ? std::exchange(ahead, {})->state : solve(next, is_intermediate ? slack : 0);
    if (!state)
      return reject(next);

    // A change of stability may be a bifurcation, or a leap across a sharp turn of the branch.
    // Refining the step around it either locates the bifurcation or follows the turn.
    const bool changes_stability = count_unstable(*state, control) != path.n_unstable;
    if (changes_stability && !is_resolved(next)) {
      ceiling = next;
      n_failures = 0;
      return true;
    }
    // After an inexact state, the change may lie before that state.
    if (changes_stability && has_slack)
      return restart_without_slack();

    Unknowns next_rate = path.rate_of(*state);
    const auto [change, roughness] =
      measure(path.state(), path.rate, *state, next_rate, next - path.t);
    if (!(roughness <= 1) && !(change < harmless_change && !changes_stability)) {
      // The state is most likely on the branch all the same, which a nearer state can show.
      if (!is_known && !ahead && !changes_stability && roughness < 4)
        ahead = {next, state};
      path.last_failure = Status::not_converged;
      return reject(next);
    }

    accept(next, state, std::move(next_rate),
           std::clamp(0.8 / std::sqrt(roughness + 1e-9), roughness > 1 ? 1 : 0.8, 3.));
    has_slack = slack > 0 && (is_intermediate || is_known);
    n_failures = 0;
    return true;
  }

  bool can_retry() override
  {
    return (path.step > smallest_step * load_in_steps(path.t) || leap()) &&
           ++n_failures < max_failures_in_a_row;
  }

  Diagnosis explain_end() const override
  {
    return diagnose(path.newton.problem, path.state(), path.rate,
                    trail.empty() ? std::nullopt
                                  : std::optional(path.rate_of(*clear_state().state)),
                    path.last_failure);
  }

private:
  struct Waypoint
  {
    double t;
    std::shared_ptr<const State> state;
  };

  struct StepMeasure
  {
    double change;    ///< The step's size.
    double roughness; ///< The step's defect, relative to the allowed defect.
  };

  /// The size of the load in units of t, so that resolutions do not depend on the user's steps.
  double load_in_steps(const double at) const
  {
    return max_norm(path.weights.cwiseProduct(path.load_at(at))) / path.length_per_t;
  }

  bool is_resolved(const double next) const
  {
    return next - path.t <= stability_resolution * load_in_steps(next);
  }

  /// Null if Newton's method fails. The state may keep an error of @p own_slack times the step.
  std::shared_ptr<const State> solve(const double next, const double own_slack)
  {
    auto found = std::make_shared<State>();
    const double predicted = (next - path.t) * path.rate.magnitude();
    const Status status = path.newton.solve_guarded(
      path.state(), control, path.load_at(next), *found, path.progress.effort,
      {own_slack > 0 ? own_slack * predicted : 0, hopeless_update * predicted + harmless_change});
    if (status == Status::converged)
      return found;
    path.last_failure = status;
    return nullptr;
  }

  /// On one smooth branch, the trapezoidal rule gives the step to third order.
  StepMeasure measure(const State &from, const Unknowns &from_rate, const State &to,
                      const Unknowns &to_rate, const double length) const
  {
    const double tolerance = path.newton.problem.options.tolerance;
    Unknowns defect = to.unknowns;
    defect.values -= from.unknowns.values;
    const double change = defect.magnitude();
    defect.values -= length / 2 * (from_rate.values + to_rate.values);
    return {change, defect.magnitude() /
                      (allowed_defect * change + 10 * tolerance * to.unknowns.magnitude() + 1e-13)};
  }

  void accept(const double next, const std::shared_ptr<const State> &state, Unknowns next_rate,
              const double growth)
  {
    if (trail.empty() || path.t - trail.back().t >= clear_distance / 2 * load_in_steps(path.t))
      trail.push_back({path.t, path.progress.state});
    if (trail.size() > 4)
      trail.erase(trail.begin());
    // Below a ceiling, steps are short for another reason than their error.
    const double least_step = ceiling ? path.step : 0;
    if (ceiling && next >= *ceiling)
      ceiling.reset();
    path.rate = std::move(next_rate);
    path.accept(next, state, path.point_at(next, *state, path.rate), growth);
    path.step = std::max(path.step, least_step);
  }

  bool reject(const double next)
  {
    // The branch is turning, so the state at the ceiling may have been on another branch.
    ceiling.reset();
    return path.reject(next, ahead && ahead->t == next ? 0.6 : 1. / 3);
  }

  bool restart_without_slack()
  {
    path.restart();
    slack = 0;
    has_slack = false;
    n_failures = 0;
    ahead.reset();
    ceiling.reset();
    trail.clear();
    return begin();
  }

  /// The latest state on the trail that is clear of the present state, or else the earliest.
  const Waypoint &clear_state() const
  {
    Assert(!trail.empty(), dealii::ExcInternalError());
    const auto found = std::find_if(trail.rbegin(), trail.rend(), [this](const Waypoint &point) {
      return path.t - point.t >= clear_distance * load_in_steps(path.t);
    });
    return found == trail.rend() ? trail.front() : *found;
  }

  /// An imperfection near the level of rounding turns the branch at a bifurcation too sharply to be
  /// followed. Then, unlike at a fold, the branch as seen from a little earlier continues smoothly.
  bool leap()
  {
    if (trail.empty())
      return false;
    const Waypoint from = clear_state();
    const unsigned int n_unstable_before = count_unstable(*from.state, control);
    const double next = std::min(1., path.t + clear_distance * load_in_steps(path.t));
    const auto state = std::make_shared<State>();
    if (path.newton.solve_guarded(*from.state, control, path.load_at(next), *state,
                                  path.progress.effort) != Status::converged ||
        count_unstable(*state, control) == n_unstable_before)
      return false;
    Unknowns next_rate = path.rate_of(*state);
    const StepMeasure step =
      measure(*from.state, path.rate_of(*from.state), *state, next_rate, next - from.t);
    if (!(step.roughness <= 1))
      return false;
    if (n_unstable_before == 0)
      path.note_instability(path.state());
    ahead.reset();
    accept(next, state, std::move(next_rate), 1);
    has_slack = false;
    return true;
  }

  PathDriver &path;
  const Control &control;

  double slack = usual_slack;
  bool has_slack = false;        ///< Whether the present state is inexact.
  unsigned int n_failures = 0;   ///< The number of consecutive failures.
  std::optional<Waypoint> ahead; ///< A state that was found in a step too long to trust.
  std::optional<double> ceiling; ///< A t at which the stability was seen to differ.
  std::vector<Waypoint> trail;   ///< A few earlier states, spaced apart.
};
} // namespace

Progress follow_elastic_leg(Newton &newton, const Leg &leg)
{
  PathDriver path(newton, leg);
  ElasticSteps steps(path);
  return path.follow(steps, max_elastic_attempts);
}
} // namespace cswp::internal
