#pragma once

#include "geometry/mesh/geometry_source.h"
#include "geometry/outline/outline.h"

namespace cswp::internal
{
/// Meshes an outline with the mesher that @p resolution asks for. Region 1 is the outline, and each
/// inclusion a further one. @p novelty is as for Resolution::wants_release_1_0().
Geometry mesh_outline(const Outline &outline, Resolution &resolution,
                      const std::string &novelty = "");
} // namespace cswp::internal
