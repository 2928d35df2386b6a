#include "setup/fit_mesh.h"

#include "base/small_matrices.h"
#include "base/strings.h"
#include "section/section_access.h"
#include "setup/cell_errors.h"

#include <utility>

namespace cswp::internal
{
namespace
{
/// At the tip of a crack the error falls like the inverse square of the degree, and elsewhere
/// faster. So from degree 3 to 5 the stiffness changes by at least this share of its error.
constexpr double seen_share = 0.64;
/// Of the stiffness, and of a chamber's gain in volume. Curvature and pressure bend the walls
/// around their corners, and to fit those as closely would take ten times the cells.
constexpr double allowed_when_straight = 2e-3;
constexpr double allowed_when_curved = 1e-2;
constexpr double allowed_volume_error = 2e-2;
constexpr unsigned int max_rounds = 24;
constexpr std::size_t max_cells = 4000;

Section build_trial(Blueprint blueprint, const unsigned int degree)
{
  blueprint.geometry.degree = degree;
  const Options wanted = std::exchange(blueprint.options, {});
  blueprint.options.weighting = wanted.weighting;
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
  return SectionAccess::build(std::move(blueprint));
}

/// The largest relative change of the energy under any strains.
double energy_change(const Matrix6 &coarse, const Matrix6 &fine)
{
  Matrix6 vectors;
  const Vector6 ratios = eigenvalues(coarse, fine, vectors);
  return larger(ratios[5] - 1, 1 - ratios[0]);
}

/// Each chamber alone under a small pressure, with the strains free.
std::vector<Inflation> inflate(const Section &coarse, const Section &fine,
                               const double allowed_error)
{
  const Solution rest = fine.solve({});
  std::vector<Inflation> inflations;
  for (unsigned int c = 0; c < rest.actuation().pressures.size(); ++c) {
    Load load = Load().set_pressure(c, 1e-8 / std::abs(rest.by_pressure(c).volume_ratios[c]));
    for (unsigned int i = 0; i < 6; ++i)
      load.prescribe(static_cast<Resultant>(i), 0);
    if (Inflation both = {coarse.solve(load), fine.solve(load)};
        both.coarse.converged() && both.fine.converged()) {
      both.change = allowed_error / allowed_volume_error *
                    std::abs(both.coarse.energy() / both.fine.energy() - 1);
      inflations.push_back(both);
    }
  }
  return inflations;
}
} // namespace

void fit_mesh(Blueprint &blueprint)
{
  Mesh &mesh = std::get<Mesh>(blueprint.geometry.cells);
  GradedMesh graded(mesh);
  const double allowed_error = blueprint.options.initial_curvature == Vector3{0, 0, 0}
                                 ? allowed_when_straight
                                 : allowed_when_curved;
  std::string doubt = "it has too many cells to check its error";
  try {
    for (unsigned int round = 0; mesh.cells.size() <= max_cells; ++round) {
      const Section coarse = build_trial(blueprint, 3);
      const Section fine = build_trial(blueprint, 5);
      const std::vector<Inflation> inflations = inflate(coarse, fine, allowed_error);
      double error =
        larger(energy_change(coarse.properties().tangent, fine.properties().tangent),
               energy_change(coarse.properties().timoshenko, fine.properties().timoshenko));
      for (const Inflation &inflation : inflations)
        error = larger(error, inflation.change);
      error /= seen_share;
      if (error <= allowed_error)
        return;
      doubt = "its error may be up to " + to_text(error / allowed_error, 2) + " times that";
      if (round == max_rounds || !std::isfinite(error))
        break;
      graded.improve(cell_errors(mesh, coarse, fine, inflations), error / allowed_error);
      mesh = graded.mesh();
    }
  } catch (const InputError &) {
    // If the section itself is at fault, building it says so.
    doubt = "its error could not be checked in double precision or in this memory";
  }
  blueprint.geometry.remarks.warnings.push_back(
    "The default mesh may miss the stiffness at rest by more than " + to_text(100 * allowed_error) +
    " %" +
    (load_list(blueprint.regions, blueprint.options).n_chambers() > 0
       ? ", or a chamber's gain in volume by " + to_text(100 * allowed_volume_error) + " %: "
       : ": ") +
    doubt + ". Compare with Refinements = 1.");
}
} // namespace cswp::internal
