#pragma once

#include <cswp/extremes.h>

#include "analysis/flexure.h"
#include "model/model.h"

namespace cswp::internal
{
/// See Section::recover_extremes().
std::vector<RegionExtremes> find_stress_extremes(const Model &model, const Flexure &flexure,
                                                 const Resultants &resultants);
} // namespace cswp::internal
