#pragma once

#include <cswp/base/parameters.h>

#include "geometry/mesh/geometry.h"

namespace cswp::internal
{
/// The regions that the subsection "Material @p name" asks for: those in its Regions, or else the
/// one of that name. Throws InputError if one is not there, or could be several. Remarks on a loose
/// spelling.
std::vector<std::size_t> claimed_regions(const Geometry &geometry, const std::string &name,
                                         const Parameters &parameters, Remarks &remarks);
} // namespace cswp::internal
