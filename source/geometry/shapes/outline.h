#pragma once

#include "geometry/element_mesh.h"
#include "geometry/geometry_source.h"

namespace cswp::internal
{
/// A vertex of an outline, and how the edge to the next one runs.
struct OutlineVertex
{
  Point2 point;
  std::optional<Point2> arc_center = {}; ///< Unset for a straight edge.
};

/// Closed loops with the material on their left: the outer one, then the holes.
using Outline = std::vector<std::vector<OutlineVertex>>;

/// Refuses the shape if this build cannot mesh outlines.
void require_mesher(const Parameters &shape);

/// Meshes an outline into quadrilaterals that suit its walls and corners.
Geometry mesh_outline(const Outline &outline, Resolution &resolution);

/// Only in a build with Gmsh. @p size is as SizeField.
ElementMesh mesh_with_gmsh(const Outline &outline, const std::function<double(Point2)> &size);

/// The edge length wanted at each point of an outline, before each cell is split in four.
class SizeField
{
public:
  /// For an outline whose bounding box has the diagonal 1.
  explicit SizeField(const Outline &outline);

  double operator()(Point2 point) const;

  /// A rough count of the final cells along the outline.
  double n_boundary_cells() const;

private:
  struct Source
  {
    Point2 from;
    Point2 to;
    double size;
  };

  std::vector<Source> sources;
};

/// The angle by which a loop turns left at vertex @p k; 0 where an arc joins.
double turn_at(const std::vector<OutlineVertex> &loop, std::size_t k);

/// Smaller turns do not count as corners.
constexpr double smallest_corner = 15 * radians_per_degree;
} // namespace cswp::internal
