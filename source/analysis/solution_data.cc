#include "analysis/solution_data.h"

#include "analysis/peaks.h"
#include "base/strings.h"

#include <utility>

namespace cswp::internal
{
namespace
{
bool presses(const Load &load)
{
  for (unsigned int c = 0; c < Load::max_chambers; ++c)
    if (load.pressure(c).value_or(0) != 0)
      return true;
  return false;
}

bool is_forced(const Load &load)
{
  for (unsigned int i = 0; i < n_beam_strains; ++i)
    if (load.is_free(i) && load.value(i) != 0)
      return true;
  return presses(load);
}

std::string describe_failure(const SolutionData &data, const Load &before, const Problem &problem,
                             const LoadList &load_list)
{
  const Load &load = data.load;
  const Status status = data.progress.status;
  if (problem.options.method == Method::newton)
    return std::string(
             status == Status::inverted         ? "Newton's method ended in inverted cells (J <= 0)"
             : status == Status::material_limit ? "Newton's method left the material law's range"
                                                : "Newton's method did not converge") +
           ". Use Method = auto, or more steps.";

  if (data.progress.is_one_step)
    return "The step found no equilibrium. Take a shorter one, or let solve() choose them.";
  const std::string where =
    " near " + load_list.describe(load, data.strains, data.resultants, data.actuation, before);
  std::string message = "No convergence" + where + ".";
  if (status == Status::limit_point && data.progress.course.has_yielded)
    message = "Limit load" + where +
              ": the yielding section collapses, at a plastic strain of up to " +
              to_text(data.progress.state->max_plastic_strain, 2) + "." +
              (data.progress.course.has_mechanism && data.progress.state->max_plastic_strain > 0.05
                 ? " That is far behind the forming of its mechanism, whose load is the one to "
                   "design for. This one depends much on the mesh and the steps."
                 : "") +
              (is_forced(load) ? " To follow it further, as across a yield plateau, prescribe "
                                 "strains or volumes in place of forces or pressures."
                               : "");
  else if (status == Status::limit_point)
    message =
      "Limit load" + where +
      ": the branch turns back there, so no state beyond it is connected to this path." +
      (!data.failure_place && presses(load)
         ? " If that is a peak of the pressure, Pressure = free with a Volume ratio passes it."
         : "");
  else if (status == Status::inverted)
    message = "No admissible state beyond a point" + where +
              ": the material is crushed or turned inside out (J reaches 0).";
  else if (status == Status::material_limit)
    message = "No admissible state beyond a point" + where +
              ": the material law reaches the end of its range.";
  if (data.failure_place)
    message +=
      std::string(status == Status::limit_point ? " It is a local crease" : " It is local") +
      ", at " + point_text(*data.failure_place) +
      ". Its load depends on the cells there, and smaller ones fail sooner; if that is a sharp "
      "inner corner, give it a fillet.";
  return message;
}
} // namespace

SolutionData::SolutionData(const std::uint64_t section_id, const Load &load,
                           const Load &load_before, Progress new_progress, const Control &control,
                           const Problem &problem, const Frame &frame)
  : section_id(section_id), load(load), progress(std::move(new_progress))
{
  const State &state = *progress.state;
  const Units &units = frame.units;
  CriticalPoint reached = progress.status == Status::converged
                            ? frame.user_state(state.unknowns.loads(), state.conjugates, load)
                            : frame.user_state(state.unknowns.loads(), state.conjugates);
  strains = reached.strains;
  resultants = reached.resultants;
  actuation = std::move(reached.actuation);
  for (const double residual : progress.effort.residuals)
    residuals.push_back(residual * units.energy() / units.length);
  if (progress.instability)
    critical_point =
      frame.user_state(progress.instability->loads, progress.instability->conjugates);
  if (progress.sharp_turn)
    sharp_turn = frame.user_state(progress.sharp_turn->loads, progress.sharp_turn->conjugates);
  peaks = find_peaks(std::exchange(progress.points, {}), load, frame, problem.has_history);
  if (progress.mechanism)
    mechanism = frame.user_state(progress.mechanism->loads, progress.mechanism->conjugates);
  if (progress.first_yield)
    first_yield = {frame.user_state(progress.first_yield->loads, progress.first_yield->conjugates),
                   frame.without_rounding(units.to_user(progress.first_yield->place))};
  if (progress.failure_place)
    failure_place = units.to_user(*progress.failure_place);
  if (progress.status != Status::converged) {
    message = describe_failure(*this, load_before, problem, frame.load_list);
    return;
  }

  const unsigned int n_chambers = frame.load_list.n_chambers();
  for (unsigned int c = 0; c < n_chambers; ++c)
    by_pressures.push_back(
      frame.user_derivatives(n_beam_strains + c, state.conjugates, state.stiffness));
  by_temperature =
    frame.load_list.has_temperature()
      ? frame.user_derivatives(n_beam_strains + n_chambers, state.conjugates, state.stiffness)
      : LoadDerivatives{0, {}, std::vector<double>(n_chambers)};
  stiffness = frame.user_stiffness(to_matrix6(state.stiffness));
  energy = units.energy() * state.energy;
  dissipation = units.energy() * state.dissipation;
  max_von_mises = units.modulus * state.max_von_mises;
  stable = count_unstable(state, control) == 0;
  for (unsigned int i = 0; i < 3; ++i) {
    const bool is_angle = i == 2 && problem.options.rotation == RotationConstraint::angle;
    multipliers.lambda[i] = state.unknowns.lambda()[i] * units.modulus / units.length;
    multipliers.mu[i] =
      state.unknowns.mu()[i] * units.modulus / (is_angle ? 1 : units.length * units.length);
  }
}
} // namespace cswp::internal
