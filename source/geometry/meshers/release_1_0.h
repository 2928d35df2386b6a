#pragma once

#include "geometry/mesh/element_mesh.h"
#include "geometry/mesh/geometry_source.h"
#include "geometry/outline/outline.h"

// The meshes of release 1.0. Stored runs resume on them, so they must not change.

namespace cswp::internal
{
/// Four walls around a hole of half width and half height @p hole.
Geometry mesh_box_as_release_1_0(Point2 hole, double thickness, const std::vector<double> &layers,
                                 const Resolution &resolution);

/// An outline without inclusions, in free quadrilaterals. It needs Gmsh.
Geometry mesh_as_release_1_0(const Outline &outline, const Resolution &resolution);

/// Only in a build with Gmsh. @p size is the edge length wanted at a point, before each cell is
/// split in four.
ElementMesh mesh_with_gmsh(const Outline &outline, const std::function<double(Point2)> &size);
} // namespace cswp::internal
