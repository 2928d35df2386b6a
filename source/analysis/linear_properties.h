#pragma once

#include <cswp/properties.h>

#include "analysis/flexure.h"
#include "model/model.h"

namespace cswp::internal
{
/// The small-strain solution of a section.
struct LinearSolution
{
  Flexure flexure;
  Properties properties;
};

/// Solves at small strains. Omits Properties::warping_stiffness and the handbook values, which
/// trial models do not need. All ranks of the model call it together.
LinearSolution solve_linear(const Model &model);
} // namespace cswp::internal
