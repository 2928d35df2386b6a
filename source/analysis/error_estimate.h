#pragma once

#include <cswp/error_estimate.h>

#include "analysis/flexure.h"
#include "analysis/solution_data.h"

// All ranks of a model call these functions together.

namespace cswp::internal
{
/// See Section::estimate_error().
std::optional<ErrorEstimate> estimate_state_error(const Model &model, const SolutionData &solution);

/// See Section::estimate_recovery_error().
std::optional<ErrorEstimate> estimate_recovery_error(const Model &model, const Flexure &flexure,
                                                     const Resultants &resultants);
} // namespace cswp::internal
