#include "analysis/fit_mesh.h"

#include <cswp/base/errors.h>

#include "analysis/cell_errors.h"
#include "base/small_matrices.h"
#include "base/strings.h"

#include <utility>

namespace cswp::internal
{
namespace
{
/// At the tip of a crack the error falls like the inverse square of the degree, and elsewhere
/// faster. So from degree 3 to 5 the stiffness changes by at least this fraction of its error.
constexpr double seen_share = 0.64;
/// The allowed errors of the stiffness, and of a chamber's volume change. Curvature and pressure
/// bend the walls around their corners, and the same accuracy there would need ten times the cells.
constexpr double allowed_when_straight = 2e-3;
constexpr double allowed_when_curved = 1e-2;
constexpr double allowed_volume_error = 1e-2;
constexpr double released_volume_error = 2e-2;
/// The allowed change of a stress from degree 3 to 5, relative to the peak stress of its load.
constexpr double allowed_stress_change = 1e-2;
constexpr unsigned int max_stress_rounds = 6;
constexpr unsigned int max_rounds = 24;
constexpr std::size_t max_cells = 4000;

/// Cubic cells, with only those options that affect the error.
Blueprint cubic_trial(Blueprint blueprint, const FitGoals &goals)
{
  blueprint.geometry.degree = 3;
  const Options wanted = std::exchange(blueprint.options, {});
  blueprint.options.weighting = wanted.weighting;
  blueprint.options.element = goals.is_released ? ElementType::displacement : wanted.element;
  blueprint.options.chambers = wanted.chambers;
  blueprint.options.initial_curvature = wanted.initial_curvature;
  blueprint.options.reference_point = Center::centroid;
  if (const auto *const point = std::get_if<Point2>(&wanted.reference_point))
    blueprint.curved_line = *point;
  else if (wanted.initial_curvature != Vector3{0, 0, 0})
    blueprint.options.reference_point = wanted.reference_point;
  // A small section should not have to start MPI.
  if (std::get<Mesh>(blueprint.geometry.cells).cells.size() <= 100)
    blueprint.options.linear_solver = LinearSolver::lapack;
  return blueprint;
}

/// The largest relative change of the energy under any strains.
double energy_change(const Matrix6 &coarse, const Matrix6 &fine)
{
  Matrix6 vectors;
  const Vector6 ratios = eigenvalues(coarse, fine, vectors);
  return larger(ratios[5] - 1, 1 - ratios[0]);
}

/// Each chamber alone under a small pressure, with the strains free.
std::vector<Inflation> inflate(const Model &coarse, const Model &fine, const double weight)
{
  const auto solve = [](const Model &model, const Load &load) {
    return SolutionData(model, find_equilibrium(model, load));
  };
  const SolutionData rest = solve(fine, {});
  std::vector<Inflation> inflations;
  for (unsigned int c = 0; c < rest.by_pressures.size(); ++c) {
    Load load = Load().set_pressure(c, 1e-8 / std::abs(rest.by_pressures[c].volume_ratios[c]));
    for (unsigned int i = 0; i < 6; ++i)
      load.prescribe(static_cast<Resultant>(i), 0);
    if (Inflation both = {solve(coarse, load), solve(fine, load)};
        both.coarse.equilibrium.converged() && both.fine.equilibrium.converged()) {
      both.change = weight * std::abs(both.coarse.energy / both.fine.energy - 1);
      inflations.push_back(std::move(both));
    }
  }
  return inflations;
}

/// Keeps the direction and the place of each cell's error, but takes its size from the @p changes
/// of its stresses.
std::vector<std::array<DirectedError, 2>>
weigh_by_stress(std::vector<std::array<DirectedError, 2>> errors,
                const std::vector<double> &changes)
{
  for (std::size_t c = 0; c < errors.size(); ++c) {
    const double total = errors[c][0].size + errors[c][1].size + 1e-300;
    for (DirectedError &error : errors[c])
      error.size *= changes[c] > allowed_stress_change ? changes[c] / total : 0;
  }
  return errors;
}
} // namespace

void fit_mesh(Blueprint &blueprint, const FitGoals &goals)
{
  Mesh &mesh = std::get<Mesh>(blueprint.geometry.cells);
  GradedMesh graded(mesh);
  const double allowed_error = blueprint.options.initial_curvature == Vector3{0, 0, 0}
                                 ? allowed_when_straight
                                 : allowed_when_curved;
  const double volume_error = goals.is_released ? released_volume_error : allowed_volume_error;
  unsigned int n_stress_rounds = goals.stresses ? 0 : max_stress_rounds;
  std::string doubt = "the mesh has too many cells to check its error";
  try {
    for (unsigned int round = 0; mesh.cells.size() <= max_cells; ++round) {
      const Blueprint cubic = cubic_trial(blueprint, goals);
      const Trial coarse(cubic);
      const Trial fine(finer_blueprint(cubic, 2));
      const std::vector<Inflation> inflations =
        inflate(coarse.model, fine.model, allowed_error / volume_error);
      const Properties &a = coarse.linear.properties;
      const Properties &b = fine.linear.properties;
      double error =
        larger(energy_change(a.tangent, b.tangent), energy_change(a.timoshenko, b.timoshenko));
      for (const Inflation &inflation : inflations)
        error = larger(error, inflation.change);
      error /= seen_share;
      if (error <= allowed_error) {
        // A stress that stays too far off is left to the run's own estimate of its error.
        if (n_stress_rounds++ >= max_stress_rounds || 2 * mesh.cells.size() > max_cells)
          return;
        const std::vector<double> changes = stress_changes(mesh, coarse, fine);
        if (max_norm(changes.data(), changes.size()) <= allowed_stress_change)
          return;
        graded.improve(weigh_by_stress(cell_errors(mesh, coarse, fine, {}), changes), 2);
        mesh = graded.mesh();
        continue;
      }
      doubt =
        "its error may be up to " + to_text(error / allowed_error, 2) + " times this tolerance";
      if (round >= max_rounds || !std::isfinite(error))
        break;
      graded.improve(cell_errors(mesh, coarse, fine, inflations), error / allowed_error);
      mesh = graded.mesh();
    }
  } catch (const std::runtime_error &) {
    // If the section itself is at fault, building it says so.
    doubt = "its error could not be checked in double precision or with the available memory";
  }
  blueprint.geometry.remarks.warnings.push_back(
    "The default mesh may have an error in the unloaded stiffness of more than " +
    to_text(100 * allowed_error) + " %" +
    (load_list(blueprint.regions, blueprint.options).n_chambers() > 0
       ? ", or in a chamber's volume change of more than " + to_text(100 * volume_error) + " %: "
       : ": ") +
    doubt + ". Compare with Refinements = 1.");
}
} // namespace cswp::internal
