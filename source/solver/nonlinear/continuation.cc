#include "solver/nonlinear/continuation.h"

#include "base/assertions.h"
#include "solver/nonlinear/diagnosis.h"
#include "solver/stability/critical_mode.h"

#include <utility>

namespace cswp::internal
{
namespace
{
/// The largest predicted change of a strain or displacement in one step, while the state is small.
constexpr double largest_change = 0.35;
/// The same for the first, which has no step before it to go by.
constexpr double first_change = 0.25;
/// How far a step may differ from the mean of the rates at its ends, relative to its size.
constexpr double allowed_defect = 0.05;
/// A step this small has not jumped to a far branch, though it may cross a kink in the law.
constexpr double harmless_change = 1e-3;
/// Relative to a step: the error that a state on the way may keep, and the update that shows that
/// the step would be too rough.
constexpr double usual_slack = 7e-3;
constexpr double hopeless_update = 0.7;
/// Relative to the load: how closely a change of stability is located, and the smallest step.
constexpr double critical_resolution = 1e-4;
constexpr double smallest_step = 1e-7;
/// Relative to the load: how far back a state must lie to be clear of the point where a path ends.
constexpr double clear_distance = 1e-3;
constexpr unsigned int max_attempts = 4000;
constexpr unsigned int max_failures_in_a_row = 40;

/// The load parameter t runs from 0 at the start to 1 at the target.
class Continuation
{
public:
  Continuation(Newton &newton, const Progress &start, const Control &control,
               const DenseVector &target, const DenseMatrix &rest_stiffness, const double tolerance,
               const double slack)
    : newton(newton), control(control), target(target), tolerance(tolerance), slack(slack)
  {
    result.state = start.state;
    result.watch = start.watch;
    direction = target - control.values(start.state->unknowns.loads(), start.state->conjugates);
    weights.resize(target.size());
    for (Eigen::Index i = 0; i < target.size(); ++i)
      weights[i] = control.is_free(i) && rest_stiffness(i, i) != 0 ? 1 / rest_stiffness(i, i) : 1;
  }

  /// Whether the stability seemed to change right behind a state that had slack, and so perhaps
  /// before it.
  bool is_in_doubt = false;

  Progress follow()
  {
    if (max_norm(direction) == 0)
      return std::move(result);
    rate = rate_of(*result.state);
    n_unstable = count_unstable(*result.state, control);
    note_point(0);
    Status last_failure = Status::not_converged;
    unsigned int failures = 0;
    for (unsigned int attempt = 0;
         t < 1 && !is_in_doubt && attempt < max_attempts && failures < max_failures_in_a_row;
         ++attempt) {
      const double next = choose_next();
      const Status status = try_step(next);
      failures = status == Status::converged ? 0 : failures + 1;
      if (status == Status::converged)
        continue;
      last_failure = status;
      // The branch is turning, so the state at the ceiling may have been on another.
      ceiling.reset();
      step = (next - t) * (ahead && ahead->t == next ? 0.6 : 1. / 3);
      was_cut = true;
      if (!(step > smallest_step * load_in_steps(t)) && !leap())
        break;
    }
    if (t < 1 && !is_in_doubt)
      end_early(last_failure);
    return std::move(result);
  }

private:
  struct Waypoint
  {
    double t;
    std::shared_ptr<const State> state;
  };

  DenseVector load_at(const double at) const { return target - (1 - at) * direction; }

  /// The size of the load in units of t, so that resolutions do not depend on the user's steps.
  double load_in_steps(const double at) const
  {
    return max_norm(weights.cwiseProduct(load_at(at))) / max_norm(weights.cwiseProduct(direction));
  }

  Unknowns rate_of(const State &state) const { return rate_along(direction, state, control); }

  bool is_resolved(const double next) const
  {
    return next - t <= critical_resolution * load_in_steps(next);
  }

  double choose_next() const
  {
    const double length =
      std::min(step, (t == 0 ? first_change : largest_change) *
                       std::max(1., result.state->unknowns.magnitude()) / rate.magnitude());
    // Stretching a step a little spares a sliver at the end.
    const double end = ahead ? ahead->t : 1;
    const double next = t + 1.1 * length >= end ? end : t + length;
    return ceiling ? std::min(next, is_resolved(*ceiling) ? *ceiling : (t + *ceiling) / 2) : next;
  }

  /// Status::converged also if the step only narrowed down a change of stability.
  Status try_step(const double next)
  {
    if (ahead && count_unstable(*ahead->state, control) != n_unstable)
      ahead.reset();
    const bool is_on_the_way = next < 1 && !ceiling && !is_resolved(next);
    const bool is_known = ahead && ahead->t == next;
    std::shared_ptr<const State> state = is_known ? std::exchange(ahead, {})->state : nullptr;
    if (!is_known) {
      const auto found = std::make_shared<State>();
      const double predicted = (next - t) * rate.magnitude();
      if (const Status status = newton.solve_guarded(
            *result.state, control, load_at(next), *found, result.effort,
            {is_on_the_way ? slack * predicted : 0, hopeless_update * predicted + harmless_change});
          status != Status::converged)
        return status;
      state = found;
    }

    // A change of stability may be a bifurcation, or a leap across a sharp turn of the branch.
    // Closing in on it either locates the one or follows the other.
    const unsigned int count = count_unstable(*state, control);
    if (count != n_unstable && !is_resolved(next)) {
      ceiling = next;
      return Status::converged;
    }

    is_in_doubt = count != n_unstable && has_slack;
    Unknowns next_rate = rate_of(*state);
    const auto [change, roughness] = measure(*result.state, rate, *state, next_rate, next - t);
    if (!(roughness <= 1) && !(change < harmless_change && count == n_unstable)) {
      // It is most likely on the branch all the same, which a nearer state can show. It gets one
      // more chance.
      if (!is_known && !ahead && count == n_unstable && roughness < 4)
        ahead = {next, state};
      return Status::not_converged;
    }

    if (count > 0 && n_unstable == 0 && !result.instability)
      result.instability =
        instability_between(*result.state, *state, softest_mode(newton.last_tangent(), control));
    const double proposal = (next - t) * std::clamp(0.8 / std::sqrt(roughness + 1e-9),
                                                    roughness > 1 ? 1 : 0.8, was_cut ? 1. : 3.);
    // Below a ceiling, steps are short for another reason than their error.
    step = ceiling ? std::max(step, proposal) : proposal;
    accept(next, state, std::move(next_rate));
    has_slack = slack > 0 && (is_on_the_way || is_known);
    return Status::converged;
  }

  /// A step's size, and its defect relative to the allowed one. On one smooth branch the
  /// trapezoidal rule gives the step to third order.
  std::pair<double, double> measure(const State &from, const Unknowns &from_rate, const State &to,
                                    const Unknowns &to_rate, const double length) const
  {
    Unknowns defect = to.unknowns;
    defect.values -= from.unknowns.values;
    const double change = defect.magnitude();
    defect.values -= length / 2 * (from_rate.values + to_rate.values);
    return {change, defect.magnitude() /
                      (allowed_defect * change + 10 * tolerance * to.unknowns.magnitude() + 1e-13)};
  }

  void accept(const double next, const std::shared_ptr<const State> &state, Unknowns next_rate)
  {
    Assert(next >= t && next <= 1, dealii::ExcInternalError());
    if (trail.empty() || t - trail.back().t >= clear_distance / 2 * load_in_steps(t))
      trail.push_back({t, result.state});
    if (trail.size() > 4)
      trail.erase(trail.begin());
    if (ceiling && next >= *ceiling)
      ceiling.reset();
    was_cut = false;
    rate = std::move(next_rate);
    n_unstable = count_unstable(*state, control);
    result.state = state;
    note_point(next - t);
    t = next;
  }

  /// The last state, which lies @p advance behind the one before in t.
  void note_point(const double advance)
  {
    const double scale = max_norm(weights.cwiseProduct(direction));
    const PathPoint &point = result.points.emplace_back(*result.state, rate, scale,
                                                        result.watch.length() + scale * advance);
    if (auto turn = result.watch.add(point, n_unstable == 0); turn && !result.sharp_turn)
      result.sharp_turn = std::move(turn);
  }

  /// The latest state on the trail that is clear of the present one, or else the earliest.
  const Waypoint &clear_state() const
  {
    Assert(!trail.empty(), dealii::ExcInternalError());
    const auto found = std::find_if(trail.rbegin(), trail.rend(), [this](const Waypoint &point) {
      return t - point.t >= clear_distance * load_in_steps(t);
    });
    return found == trail.rend() ? trail.front() : *found;
  }

  /// An imperfection near the level of rounding turns the branch at a bifurcation too sharply to be
  /// followed. Then, unlike at a fold, the branch as seen from a little earlier goes smoothly on.
  bool leap()
  {
    if (trail.empty())
      return false;
    const Waypoint from = clear_state();
    const double next = std::min(1., t + clear_distance * load_in_steps(t));
    const auto state = std::make_shared<State>();
    if (newton.solve_guarded(*from.state, control, load_at(next), *state, result.effort) !=
          Status::converged ||
        count_unstable(*state, control) == count_unstable(*from.state, control))
      return false;
    Unknowns next_rate = rate_of(*state);
    if (!(measure(*from.state, rate_of(*from.state), *state, next_rate, next - from.t).second <= 1))
      return false;
    if (count_unstable(*from.state, control) == 0 && !result.instability)
      result.instability = instability_between(*result.state, *result.state,
                                               softest_mode(newton.last_tangent(), control));
    step = next - t;
    ahead.reset();
    accept(next, state, std::move(next_rate));
    has_slack = false;
    return true;
  }

  void end_early(const Status last_failure)
  {
    const Diagnosis diagnosis = diagnose(
      newton.discrete_problem(), *result.state, rate,
      trail.empty() ? std::nullopt : std::optional(rate_of(*clear_state().state)), last_failure);
    result.status = diagnosis.status;
    result.failure_place = diagnosis.place;
    result.reached = t;
    if (result.status == Status::limit_point && n_unstable == 0 && !result.instability)
      result.instability = instability_at_fold(*result.state, rate);
  }

  Newton &newton;
  const Control &control;
  DenseVector target;
  DenseVector direction;
  DenseVector weights;
  double tolerance;
  double slack;

  Progress result;
  double t = 0;
  double step = 1;
  bool was_cut = false;
  bool has_slack = false; ///< The last state.
  Unknowns rate;          ///< d/dt at the last state.
  unsigned int n_unstable = 0;
  std::optional<Waypoint> ahead; ///< Found, but in a step too long to vouch for it.
  std::optional<double> ceiling; ///< A t at which the stability was seen to differ.
  std::vector<Waypoint> trail;   ///< A few earlier states, spaced apart.
};
} // namespace

Instability instability_between(const State &stable, const State &beyond, DenseVector mode)
{
  return {(stable.unknowns.loads() + beyond.unknowns.loads()) / 2,
          (stable.conjugates + beyond.conjugates) / 2, std::move(mode)};
}

Instability instability_at_fold(const State &last, const Unknowns &rate)
{
  return {last.unknowns.loads(), last.conjugates,
          rate.displacements() / (max_norm(rate.displacements()) + 1e-300)};
}

Progress continue_to(Newton &newton, const Progress &start, const Control &control,
                     const DenseVector &target, const DenseMatrix &rest_stiffness,
                     const double tolerance)
{
  Continuation quick(newton, start, control, target, rest_stiffness, tolerance, usual_slack);
  Progress progress = quick.follow();
  if (!quick.is_in_doubt)
    return progress;
  return Continuation(newton, start, control, target, rest_stiffness, tolerance, 0).follow();
}
} // namespace cswp::internal
