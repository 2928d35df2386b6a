#include "analysis/solution_data.h"

#include "analysis/failure_message.h"
#include "analysis/peaks.h"

#include <utility>

namespace cswp::internal
{
namespace
{
/// The records of all ranks' cells, from this rank's @p own.
std::shared_ptr<const Records> gather_records(const Model &model,
                                              const std::shared_ptr<const Records> &own)
{
  const Communicator &ranks = model.problem().communicator;
  if (!own || ranks.size() == 1)
    return own;
  const std::vector<std::size_t> &firsts = model.measures().first_records;
  const auto all = std::make_shared<Records>(firsts.back());
  std::copy(own->begin(), own->end(),
            all->data() + firsts[ranks.share_of(firsts.size() - 1).first]);
  ranks.sum(all->data(), all->size());
  return all;
}
} // namespace

SolutionData::SolutionData(const Model &model, Equilibrium found)
  : model_id(model.identity()), equilibrium(std::move(found)),
    place(equilibrium.place(model.frame()))
{
  const Frame &frame = model.frame();
  const Units &units = frame.units;
  Progress &progress = equilibrium.progress;
  const auto place_of = [&](const auto &event) {
    return event ? std::optional(frame.user_state(event->loads, event->conjugates)) : std::nullopt;
  };
  critical_point = place_of(progress.events.instability);
  sharp_turn = place_of(progress.events.sharp_turn);
  mechanism = place_of(progress.events.mechanism);
  if (const std::optional<Yield> &yield = progress.events.first_yield)
    first_yield = {*place_of(yield), frame.without_rounding(units.to_user(yield->place))};
  peaks = find_peaks(std::exchange(progress.points, {}), equilibrium.load, frame,
                     model.problem().has_history);
  for (const double residual : progress.effort.residuals)
    residuals.push_back(residual * units.energy() / units.length);
  if (progress.failure_place)
    failure_place = units.to_user(*progress.failure_place);
  if (!equilibrium.converged()) {
    message = describe_failure(model, equilibrium);
    return;
  }

  const State &state = equilibrium.state();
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
  stable = count_unstable(state, equilibrium.control) == 0;
  for (unsigned int i = 0; i < 3; ++i) {
    const bool is_angle = i == 2 && model.problem().options.rotation == RotationConstraint::angle;
    multipliers.lambda[i] = state.unknowns.lambda()[i] * units.modulus / units.length;
    multipliers.mu[i] =
      state.unknowns.mu()[i] * units.modulus / (is_angle ? 1 : units.length * units.length);
  }
  overlap_place = model.overlap_check()(state.unknowns);
  history = gather_records(model, state.unknowns.history);
}
} // namespace cswp::internal
