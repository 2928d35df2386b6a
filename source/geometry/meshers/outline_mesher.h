#pragma once

#include "geometry/geometry_source.h"
#include "geometry/outline.h"

namespace cswp::internal
{
/// Meshes an outline with the mesher that @p resolution asks for. Region 1 is the outline, and each
/// inclusion a further one.
Geometry mesh_outline(const Outline &outline, Resolution &resolution);
} // namespace cswp::internal
