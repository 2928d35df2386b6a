#pragma once

#include "geometry/mesh/geometry_source.h"

namespace cswp::internal
{
/// Cuts blocks into the cells that their walls need whatever the material, or into cells of the
/// user's `Cell size`.
Geometry draft_from_blocks(Mesh blocks, const Resolution &resolution);
} // namespace cswp::internal
