#pragma once

#include "model/blueprint.h"

namespace cswp::internal
{
/// The strengths of the materials in a VABS input, from the .glb file beside it, in the order of
/// Geometry::materials. That file may be absent, or hold loads alone. An unusable entry gets a note
/// and no error, since only Recovery needs it.
std::vector<std::optional<Material::Strengths>> read_vabs_strengths(Geometry &geometry);
} // namespace cswp::internal
