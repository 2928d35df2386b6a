#include "geometry/mesh/graded_mesh.h"

#include "base/assertions.h"
#include "geometry/meshers/ties.h"

#include <optional>

namespace cswp::internal
{
namespace
{
/// The cells between two cuts of a strip.
struct Part
{
  double error = 0;
  double moment = 0; ///< The first moment of the error about the middle.
  unsigned int n_cells = 0;

  /// -1 or 1 if the error gathers at its start or its end, as at an inner corner, and else 0.
  int side() const { return std::abs(moment) < 0.07 * error ? 0 : moment < 0 ? -1 : 1; }
};

/// A new cut through a part, or the move of the one on its far side.
struct Step
{
  double rank; ///< Falls with the gain for each cell.
  double error;
  unsigned int strip;
  double place;
  std::optional<unsigned int> moved_cut;
};

Step plan_step(const std::vector<Part> &parts, const std::vector<double> &cuts,
               const unsigned int strip, const unsigned int k)
{
  const Part &part = parts[k];
  const int side = part.side();
  // Steps are fixed shares, so that rounding in the estimates moves no vertex.
  const bool can_move =
    side != 0 && k - side < parts.size() && parts[k - side].error < 0.13 * part.error;
  const double share = can_move ? 0.6 : side == 0 ? 0.5 : 1. / 3;
  const double from = k == 0 ? 0 : cuts[k - 1];
  const double to = k == cuts.size() ? 1 : cuts[k];
  return {-std::log(part.error / part.n_cells * (can_move ? 3 : 1) + 1e-300),
          part.error * (can_move ? 0.6 : 1), strip,
          from + (side > 0 ? 1 - share : share) * (to - from),
          can_move ? std::optional(side < 0 ? k : k - 1) : std::nullopt};
}
} // namespace

GradedMesh::GradedMesh(const Mesh &draft)
  : draft(draft), strips(draft), graded(draft), places(strips.cut(graded))
{
}

void GradedMesh::improve(const std::vector<std::array<DirectedError, 2>> &errors,
                         const double excess)
{
  AssertDimension(errors.size(), graded.cells.size());
  std::vector<std::vector<Part>> parts;
  for (const std::vector<double> &cuts : strips.cuts)
    parts.emplace_back(cuts.size() + 1);
  double total = 0;
  for (std::size_t c = 0; c < errors.size(); ++c)
    for (unsigned int k = 0; k < 2; ++k) {
      const auto [size, center] = errors[c][k];
      Part &part = parts[places[c][k].strip][places[c][k].part];
      part.error += size;
      part.moment += size * (places[c][k].is_reversed ? 0.5 - center : center - 0.5);
      ++part.n_cells;
      total += size;
    }

  std::vector<Step> steps;
  for (unsigned int strip = 0; strip < parts.size(); ++strip)
    for (unsigned int k = 0; k < parts[strip].size(); ++k)
      steps.push_back(plan_step(parts[strip], strips.cuts[strip], strip, k));

  // The best steps, until they hold as much of the error as must go.
  double wanted = total * std::clamp(1 - 1 / excess, 0.11, 0.47);
  for (const std::vector<Step> &tied : classes_by_rank(steps, 1e-3))
    if (wanted > 0)
      for (const Step &step : tied) {
        wanted -= step.error;
        std::vector<double> &cuts = strips.cuts[step.strip];
        (step.moved_cut ? cuts[*step.moved_cut] : cuts.emplace_back()) = step.place;
      }
  for (std::vector<double> &cuts : strips.cuts)
    std::sort(cuts.begin(), cuts.end());
  graded = draft;
  places = strips.cut(graded);
}
} // namespace cswp::internal
