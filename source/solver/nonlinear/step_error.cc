#include "solver/nonlinear/step_error.h"

namespace cswp::internal
{
namespace
{
/// The work of a step by the trapezoidal rule, minus the stored and the dissipated work.
double imbalance(const State &from, const State &to)
{
  return (from.conjugates + to.conjugates).dot(to.unknowns.loads() - from.unknowns.loads()) / 2 -
         (to.energy - from.energy) - (to.dissipation - from.dissipation);
}
} // namespace

StepError::StepError(const Layout &layout, const DenseMatrix &rest_stiffness,
                     const bool time_passes)
  : roots(rest_stiffness.diagonal().head(layout.temperature_load()).cwiseAbs().cwiseSqrt()),
    time_passes(time_passes)
{
}

std::pair<double, double> StepError::sizes(const DenseVector &loads,
                                           const DenseVector &conjugates) const
{
  std::pair<double, double> result = {0, 0};
  for (Eigen::Index i = 0; i < roots.size(); ++i) {
    const double of_load = std::abs(loads[i]) * roots[i];
    const double of_conjugate = roots[i] > 0 ? std::abs(conjugates[i]) / roots[i] : 0;
    result.first = larger(result.first, i < n_beam_strains ? of_conjugate : of_load);
    result.second = larger(result.second, i < n_beam_strains ? of_load : of_conjugate);
  }
  return result;
}

double StepError::effort(const State &state) const
{
  return std::max(sizes(state.unknowns.loads(), state.conjugates).first,
                  0.03 * std::sqrt(2 * std::abs(state.energy)));
}

double StepError::operator()(const State &start, const State &middle, const State &fine,
                             const State &coarse, const double peak_effort) const
{
  const double scale = std::max(peak_effort, effort(fine)) + 1e-300;
  const auto [efforts, motions] =
    sizes(fine.unknowns.loads() - coarse.unknowns.loads(), fine.conjugates - coarse.conjugates);
  const double motion = std::max(scale, sizes(fine.unknowns.loads(), fine.conjugates).second);

  // A step far longer than a relaxation time misses the same dissipation in its halves.
  const double missed = time_passes ? imbalance(start, middle) + imbalance(middle, fine) : 0;
  const double work = (std::abs(fine.dissipation - coarse.dissipation) + std::abs(missed)) /
                      (fine.dissipation + scale * scale);

  // Plastic flow leaves the warping nearly undetermined, so that only has to be on the same branch.
  const double warping = max_norm(fine.unknowns.displacements() - coarse.unknowns.displacements()) /
                         (std::max(fine.unknowns.magnitude(), start.unknowns.magnitude()) + 1e-300);

  // Flow that begins in the second half is the same in both. Its error is up to the square of the
  // plastic strain over the elastic one.
  const double early = middle.dissipation - start.dissipation;
  const double late = fine.dissipation - middle.dissipation;
  const double unseen = early < late / 8 ? std::pow(late / (scale * scale), 2) / 4 : 0;

  return larger(larger(efforts / scale, motions / motion), std::max({work, 0.1 * warping, unseen}));
}

std::shared_ptr<const Records> corrected_history(const State &start, const State &middle,
                                                 const State &fine, const State &coarse)
{
  const auto result = std::make_shared<Records>(*middle.unknowns.history);
  for (std::size_t k = 0; k < result->size(); ++k) {
    double &value = (*result)[k];
    const double end = (*fine.unknowns.history)[k];
    const auto [low, high] =
      std::minmax({start.unknowns.history ? (*start.unknowns.history)[k] : 0, value, end});
    value = std::clamp(value + (end - (*coarse.unknowns.history)[k]), low, high);
  }
  return result;
}
} // namespace cswp::internal
