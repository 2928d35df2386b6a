#pragma once

#include "analysis/linear_properties.h"
#include "analysis/solution_data.h"
#include "geometry/mesh/graded_mesh.h"

namespace cswp::internal
{
/// A model on a draft mesh, with its small-strain solution.
struct Trial
{
  explicit Trial(Blueprint blueprint) : model(std::move(blueprint)), linear(solve_linear(model)) {}

  Model model;
  LinearSolution linear;
};

/// The same small pressure on two trials.
struct Inflation
{
  SolutionData coarse;
  SolutionData fine;
  /// The difference of the two solutions, weighted like a relative change of the stiffness.
  double change = 0;
};

/// The error of cubic cells at small strains, for each cell of @p mesh and each of its two
/// directions. The trials are on that mesh, with degrees 3 and 5.
std::vector<std::array<DirectedError, 2>> cell_errors(const Mesh &mesh, const Trial &coarse,
                                                      const Trial &fine,
                                                      const std::vector<Inflation> &inflations);

/// For each cell of @p mesh, the largest change of a recovered stress between the trials, relative
/// to the peak stress of the same unit load. It is zero near a sharp inner corner, where the stress
/// has no bound and smaller cells would only crease sooner.
std::vector<double> stress_changes(const Mesh &mesh, const Trial &coarse, const Trial &fine);
} // namespace cswp::internal
