#pragma once

#include "analysis/linear_properties.h"

namespace cswp::internal
{
/// Adds Properties::warping_stiffness, and the handbook values where they apply: to a straight beam
/// that warps and has one isotropic elasticity. All ranks of the model call it together.
void add_handbook_values(const Model &model, LinearSolution &linear);
} // namespace cswp::internal
