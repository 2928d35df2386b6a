#pragma once

#include "model/blueprint.h"

namespace cswp::internal
{
/// What a mesh is fitted for.
struct FitGoals
{
  bool is_released; ///< Whether to give the mesh of release 1.1, which stored runs need.
  bool stresses;    ///< Whether recovered stresses must be accurate at each point.
};

/// Refines the draft of a geometry where that pays, until cubic cells give its stiffness at rest
/// within 0.2 %. The mesh keeps each symmetry that shape and materials share. Warns if it gives up.
void fit_mesh(Blueprint &blueprint, const FitGoals &goals);
} // namespace cswp::internal
