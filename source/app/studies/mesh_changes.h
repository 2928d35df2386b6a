#pragma once

#include <cswp/output/output.h>

#include <cmath>

namespace cswp::internal
{
/// A state on a mesh and on a finer mesh.
struct StatePair
{
  Record coarse;
  Record fine;
};

/// Relative changes between two meshes. They are NaN unless both states converged.
struct MeshChanges
{
  double energy = std::nan("");
  double strains = std::nan("");
  double resultants = std::nan("");
  double stiffness = std::nan("");
};

/// A strain or resultant is compared with the value that would alone store the state's energy, with
/// the stiffness @p at_rest.
MeshChanges changes_of(const StatePair &pair, const Matrix6 &at_rest);

/// The largest relative change of the three stiffness matrices of the unloaded section.
double change_at_rest(const Properties &coarse, const Properties &fine);
} // namespace cswp::internal
