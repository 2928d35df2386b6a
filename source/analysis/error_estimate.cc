#include "analysis/error_estimate.h"

#include <cswp/base/errors.h>

#include "analysis/fields.h"
#include "discretization/inner_corners.h"
#include "parallel/threads.h"

// The problem is solved again on the same cells, with another degree. One degree more gives the
// better estimate, at about three times the cost of a solve. Where that would take long, one degree
// less is used, at a third of the cost and of the memory.

namespace cswp::internal
{
namespace
{
/// The limits for a higher degree: the unknowns, and the unknowns times the iterations.
constexpr double most_unknowns_to_raise = 12'000;
constexpr double most_work_to_raise = 6e5;

/// The error divided by the change of a result, when the degree is raised and when it is lowered.
constexpr double factor_when_raised = 1.3;
constexpr double factor_when_lowered = 0.6;

/// The model with another degree.
class Comparison
{
public:
  Comparison(const Model &own, const std::uint64_t n_iterations)
    : is_raised(should_raise(own, n_iterations)),
      model(blueprint_for(own), {own.problem().communicator})
  {
  }

  double error(const double change, const double size) const
  {
    return (is_raised ? factor_when_raised : factor_when_lowered) * change / (size + 1e-300);
  }

  const bool is_raised;
  const Model model;

private:
  static bool should_raise(const Model &own, const std::uint64_t n_iterations)
  {
    const Space &space = own.reference().space;
    const auto n = static_cast<double>(own.n_dofs());
    return space.degree < 3 || space.is_nurbs ||
           (n <= most_unknowns_to_raise &&
            n * static_cast<double>(n_iterations) <= most_work_to_raise);
  }

  Blueprint blueprint_for(const Model &own) const
  {
    Blueprint blueprint = own.blueprint().value();
    blueprint.options.tolerance = std::max(blueprint.options.tolerance, 1e-7);
    blueprint.options.formulation = Formulation::pk2;
    blueprint.options.method = Method::automatic;
    // In a cell with the section's own symmetry, one degree more may add nothing.
    if (is_raised)
      return finer_blueprint(std::move(blueprint), own.reference().space.cells.size() < 4 ? 2 : 1);
    --blueprint.geometry.degree;
    return blueprint;
  }
};

struct PeakStress
{
  double value = 0;
  Point2 place;
};

/// The largest von Mises stress on a lattice in each cell, edges included. @p stresses gives those
/// of a cell.
template <typename Stresses>
PeakStress find_peak_stress(const Model &model, const Stresses &stresses)
{
  const std::size_t n_cells = model.reference().space.cells.size();
  const unsigned int n = n_cells < 200 ? 6 : n_cells < 1000 ? 4 : 2;
  const CellSampler sampler(model, unit_lattice(4, n), unit_lattice(3, n));
  PeakStress peak;
  for (std::size_t c = 0; c < n_cells; ++c) {
    const CellSample sample = sampler(c);
    const std::vector<PointStress> own = stresses(sample);
    for (std::size_t q = 0; q < own.size(); ++q)
      if (own[q].von_mises > (1 + 1e-9) * peak.value)
        peak = {own[q].von_mises, sample.points[q]};
  }
  return peak;
}

PeakStress peak_of(const Model &model, const SolutionData &solution)
{
  return find_peak_stress(model, [&](const CellSample &sample) {
    std::vector<PointStress> stresses;
    for (const PointFields &fields : evaluate_fields(model, solution, sample))
      stresses.push_back(fields.stress);
    return stresses;
  });
}

PeakStress peak_of(const Model &model, const Flexure &flexure, const Resultants &resultants)
{
  return find_peak_stress(model, [&](const CellSample &sample) {
    return recover_stresses(model, flexure, resultants, sample);
  });
}

/// A stress below @p negligible is no more than rounding.
void compare_peaks(const Model &model, const Comparison &comparison, const PeakStress &own,
                   const PeakStress &other, const double negligible, ErrorEstimate &estimate)
{
  const double resolution = 1e-7 * model.units().length;
  for (const Point2 corner : inner_corners(model.reference().space, resolution))
    if (own.value > negligible &&
        std::min(norm(corner - own.place), norm(corner - other.place)) <= resolution) {
      estimate.sharp_corner = model.frame().without_rounding(corner);
      return;
    }
  estimate.peak_stress =
    comparison.error(std::abs(own.value - other.value), std::max(own.value, negligible));
}

/// The norms of some strains and resultants. Each component counts by the root of twice the energy
/// that it alone would store at the centroid of the unloaded section, in inner units.
std::pair<double, double> energy_norms(const Model &model, const BeamStrains &strains,
                                       const Resultants &resultants)
{
  const Frame &frame = model.frame();
  Vector6 q;
  Vector6 r;
  for (unsigned int i = 0; i < n_beam_strains; ++i) {
    q[i] = strains[i] / frame.units.load(i);
    r[i] = resultants[i] / frame.units.conjugate(i);
  }
  q = times(strain_shift(frame.centroid_offset()), q);
  r = transpose_times(strain_shift(-1 * frame.centroid_offset()), r);
  std::pair<double, double> squares = {0, 0};
  for (unsigned int i = 0; i < n_beam_strains; ++i) {
    squares.first += q[i] * q[i] * model.rest().state->stiffness(i, i);
    squares.second += r[i] * r[i] / model.rest().state->stiffness(i, i);
  }
  return {std::sqrt(squares.first), std::sqrt(squares.second)};
}

void compare_loads(const Model &model, const Comparison &comparison, const SolutionData &own,
                   const CriticalPoint &other, ErrorEstimate &estimate)
{
  const CriticalPoint &place = own.place;
  CriticalPoint change = other;
  for (unsigned int i = 0; i < n_beam_strains; ++i) {
    change.strains[i] -= place.strains[i];
    change.resultants[i] -= place.resultants[i];
  }
  const auto [strain_change, resultant_change] =
    energy_norms(model, change.strains, change.resultants);
  const auto [strains, resultants] = energy_norms(model, place.strains, place.resultants);
  // Under a pressure, or after unloading, the strains or the resultants may be nearly zero.
  const double least =
    0.3 * std::sqrt(2 * std::abs(own.equilibrium.state().energy)) + 1e-8 * strains;
  estimate.strains = comparison.error(strain_change, std::max(strains, least));
  estimate.resultants = comparison.error(resultant_change, std::max(resultants, least));

  const auto relative_error = [&](const std::vector<double> &values,
                                  const std::vector<double> &others, const double at_rest) {
    double difference = 0;
    double size = 1e-9 * at_rest;
    for (std::size_t c = 0; c < values.size(); ++c) {
      difference = std::max(difference, std::abs(values[c] - others[c]));
      size = std::max(size, std::abs(values[c] - at_rest));
    }
    return comparison.error(difference, size);
  };
  const Actuation &actuation = place.actuation;
  if (max_norm(actuation.pressures.data(), actuation.pressures.size()) > 0) {
    estimate.volumes = relative_error(actuation.volume_ratios, other.actuation.volume_ratios, 1);
    estimate.resultants = std::max(
      estimate.resultants, relative_error(actuation.pressures, other.actuation.pressures, 0));
  }
}

/// The end of the same loading on another @p model, or the first failure.
Equilibrium follow_again(const Model &model, const Equilibrium &end)
{
  std::vector<Load> loads = {end.load};
  for (const Route *leg = end.route ? end.route->before.get() : nullptr; leg != nullptr;
       leg = leg->before.get())
    loads.push_back(leg->load);
  Equilibrium last = find_equilibrium(model, loads.back());
  for (auto load = loads.rbegin() + 1; load != loads.rend() && last.converged(); ++load)
    last = find_equilibrium(model, *load, &last);
  return last;
}
} // namespace

std::optional<ErrorEstimate> estimate_state_error(const Model &model, const SolutionData &solution)
try {
  const Route *const route = solution.equilibrium.route.get();
  if (!model.blueprint() || (route != nullptr && route->n_legs > Route::max_legs))
    return {};
  const std::lock_guard hold(serial_blas());
  const Comparison comparison(model, solution.equilibrium.n_iterations);
  const SolutionData other(comparison.model, follow_again(comparison.model, solution.equilibrium));
  if (!other.equilibrium.converged())
    return {};
  ErrorEstimate estimate;
  compare_loads(model, comparison, solution, other.place, estimate);
  const double negligible =
    1e-6 * model.units().modulus * solution.equilibrium.state().unknowns.magnitude();
  compare_peaks(model, comparison, peak_of(model, solution), peak_of(comparison.model, other),
                negligible, estimate);
  return estimate;
} catch (const InputError &) {
  return {}; // The other model exceeds some limit.
}

std::optional<ErrorEstimate> estimate_recovery_error(const Model &model, const Flexure &flexure,
                                                     const Resultants &resultants)
try {
  if (!model.blueprint())
    return {};
  const std::lock_guard hold(serial_blas());
  const Comparison comparison(model, 0);
  const Flexure other =
    solve_flexure(comparison.model.problem(), comparison.model.tangent_at_rest());
  ErrorEstimate estimate;
  compare_peaks(model, comparison, peak_of(model, flexure, resultants),
                peak_of(comparison.model, other, resultants), 0, estimate);
  return estimate;
} catch (const std::runtime_error &) {
  return {}; // The other model exceeds some limit, or double precision.
}
} // namespace cswp::internal
