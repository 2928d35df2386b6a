#include "setup/fit_mesh.h"

#include "base/small_matrices.h"
#include "base/strings.h"

#include "section/section_access.h"
#include "setup/cell_errors.h"

namespace cswp::internal
{
namespace
{
/// At the tip of a crack the error falls like the inverse square of the degree, and elsewhere
/// faster. So from degree 3 to 5 the stiffness changes by at least this share of its error.
constexpr double seen_share = 0.64;
constexpr double allowed_error = 2e-3;

constexpr unsigned int max_rounds = 24;
constexpr std::size_t max_cells = 4000;

Section build_trial(Blueprint blueprint, const unsigned int degree)
{
  blueprint.geometry.degree = degree;
  const Weighting weighting = blueprint.options.weighting;
  blueprint.options = {};
  blueprint.options.weighting = weighting;
  blueprint.options.reference_point = Center::centroid;
  // A small section should not have to start MPI.
  if (std::get<Mesh>(blueprint.geometry.cells).cells.size() <= 100)
    blueprint.options.linear_solver = LinearSolver::lapack;
  return SectionAccess::build(std::move(blueprint));
}

/// The largest relative change of the energy under any strains.
double change_between(const Matrix6 &coarse, const Matrix6 &fine)
{
  Matrix6 vectors;
  const Vector6 ratios = eigenvalues(coarse, fine, vectors);
  return larger(ratios[5] - 1, 1 - ratios[0]);
}

} // namespace

void fit_mesh(Blueprint &blueprint)
{
  Mesh &mesh = std::get<Mesh>(blueprint.geometry.cells);
  GradedMesh graded(mesh);
  std::string doubt = "it has too many cells to check its error";
  try {
    for (unsigned int round = 0; mesh.cells.size() <= max_cells; ++round) {
      const Section coarse = build_trial(blueprint, 3);
      const Section fine = build_trial(blueprint, 5);
      const double error =
        larger(change_between(coarse.properties().tangent, fine.properties().tangent),
               change_between(coarse.properties().timoshenko, fine.properties().timoshenko)) /
        seen_share;
      if (error <= allowed_error)
        return;
      doubt = "its error may be up to " + to_text(100 * error, 2) + " %";
      if (round == max_rounds || !std::isfinite(error))
        break;
      graded.improve(cell_errors(mesh, coarse, fine), error / allowed_error);
      mesh = graded.mesh();
    }
  } catch (const InputError &) {
    // If the section itself is at fault, building it says so.
    doubt = "its error could not be checked in double precision or in this memory";
  }
  blueprint.geometry.remarks.warnings.push_back(
    "The default mesh may miss the stiffness at rest by more than 0.2 %: " + doubt +
    ". Compare with Refinements = 1.");
}
} // namespace cswp::internal
