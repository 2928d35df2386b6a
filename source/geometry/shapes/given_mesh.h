#pragma once

#include <cswp/geometry/mesh_arrays.h>

#include "geometry/mesh/geometry_source.h"

namespace cswp::internal
{
/// The shape of a caller's @p arrays, which must outlive it. No parameter file can name it.
Plugin<GeometrySource> given_mesh(const MeshArrays &arrays);
} // namespace cswp::internal
