#include "section/solution_data.h"

#include "assembly/deformation.h"

namespace cswp::internal
{
namespace
{
/// Where J is smallest, in inner units, if it is small in only a small part of the section.
std::optional<Point2> most_crushed_point(const Problem &problem, const State &state)
{
  double smallest = 1e300;
  double crushed_share = 0;
  Point2 place;
  for (const BodyCell &cell : problem.body->cells)
    for (std::size_t q = 0; q < cell.table.points.size(); ++q) {
      const double J = deformation_at(cell.table, q, state.unknowns).J;
      crushed_share += J < (1 + state.min_J) / 2 ? cell.table.weights[q] : 0;
      if (J < smallest) {
        smallest = J;
        place = cell.table.points[q];
      }
    }
  const Communicator &ranks = problem.communicator;
  ranks.sum(&crushed_share, 1);
  const bool is_mine = smallest == ranks.min(smallest);
  place = {ranks.max(is_mine ? place.x : -1e300), ranks.max(is_mine ? place.y : -1e300)};
  if (state.min_J > 0.8 || crushed_share > 0.02)
    return {};
  return place;
}

std::string describe_failure(const SolutionData &data, const Load &load, const Problem &problem,
                             const Frame &frame)
{
  const Status status = data.progress.status;
  if (problem.options.method == Method::newton)
    return std::string(
             status == Status::inverted         ? "Newton's method ended in inverted cells (J <= 0)"
             : status == Status::material_limit ? "Newton's method left the material law's range"
                                                : "Newton's method did not converge") +
           ". Use Method = auto, or more steps.";

  const std::string where = " near " + describe_load(load, data.strains, data.resultants);
  std::string message = "No convergence" + where + ".";
  if (status == Status::limit_point)
    message = "Limit load" + where +
              ": the branch turns back there, so no state beyond it is connected to this path.";
  else if (status == Status::inverted)
    message = "No admissible state beyond a point" + where +
              ": the material is crushed or turned inside out (J reaches 0).";
  else if (status == Status::material_limit)
    message = "No admissible state beyond a point" + where +
              ": the material law reaches the end of its range.";
  if (const auto place = most_crushed_point(problem, *data.progress.state))
    message += " It is local, at " + point_text(frame.user_point(*place)) +
               "; if that is a sharp inner corner, give it a fillet.";
  return message;
}
} // namespace

SolutionData::SolutionData(const std::uint64_t section_id, const Load &load, Progress new_progress,
                           const Control &control, const Problem &problem, const Frame &frame)
  : section_id(section_id), progress(std::move(new_progress))
{
  const State &state = *progress.state;
  const Units &units = frame.units;
  strains = frame.user_strains(state.unknowns.loads());
  resultants = frame.user_resultants(state.conjugates);
  for (const double residual : progress.effort.residuals)
    residuals.push_back(residual * units.energy() / units.length);
  if (progress.instability)
    critical_point = {frame.user_strains(progress.instability->loads),
                      frame.user_resultants(progress.instability->conjugates)};
  if (progress.status != Status::converged) {
    message = describe_failure(*this, load, problem, frame);
    return;
  }

  for (unsigned int i = 0; i < n_beam_strains; ++i)
    (load.is_free(i) ? resultants[i] : strains[i]) = load.value(i);
  stiffness = frame.user_stiffness(to_matrix6(state.stiffness));
  energy = units.energy() * state.energy;
  max_von_mises = units.modulus * state.max_von_mises;
  stable = state.n_unstable_modes + control.count_unstable_modes(state.stiffness) == 0;
  for (unsigned int i = 0; i < 3; ++i) {
    const bool is_angle = i == 2 && problem.options.rotation == RotationConstraint::angle;
    multipliers.lambda[i] = state.unknowns.lambda()[i] * units.modulus / units.length;
    multipliers.mu[i] =
      state.unknowns.mu()[i] * units.modulus / (is_angle ? 1 : units.length * units.length);
  }
}
} // namespace cswp::internal
