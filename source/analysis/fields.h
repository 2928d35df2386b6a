#pragma once

#include <cswp/properties.h>

#include "analysis/cell_sampler.h"
#include "analysis/flexure.h"
#include "analysis/solution_data.h"

namespace cswp::internal
{
/// The fields of a converged @p solution of the model, at the points of @p sample.
std::vector<PointFields> evaluate_fields(const Model &model, const SolutionData &solution,
                                         const CellSample &sample);

/// Saint-Venant's stresses under @p resultants, at the points of @p sample.
std::vector<PointStress> recover_stresses(const Model &model, const Flexure &flexure,
                                          const Resultants &resultants, const CellSample &sample);
} // namespace cswp::internal
