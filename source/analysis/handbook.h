#pragma once

#include <cswp/properties.h>

#include "analysis/flexure.h"
#include "model/tabulation.h"

namespace cswp::internal
{
/// Properties::warping_stiffness, in inner units. All ranks call it together.
double warping_stiffness(const Problem &problem, const Flexure &flexure);

/// Of a straight beam that warps, whose other @p properties are known. Nothing unless all of it has
/// the same isotropic elasticity.
std::optional<Handbook> find_handbook(const ReferenceSection &section, const Moments &area,
                                      const Properties &properties);
} // namespace cswp::internal
