#pragma once

#include "geometry/meshers/boundary.h"
#include "geometry/meshers/delaunay.h"

namespace cswp::internal
{
/// A section, cut into as few well-shaped polygons as its outline allows, most of them with four
/// sides.
class Blocking
{
public:
  /// The outline's size must be near 1.
  Blocking(const Outline &outline, Boundary::Fidelity fidelity);

  std::vector<Curve> sides_of(const Face &face) const;

  std::vector<Point2> points; ///< The boundary's vertices, then the inner ones.
  std::vector<Face> faces;    ///< Empty if no such cut was found.

private:
  /// Finds the faces for the present points. False if there are none.
  bool find_faces();
  void pair_triangles();

  /// How far the largest angle exceeds a right one, or the smallest falls short of it.
  double skew(const Face &face) const;
  bool is_good(const Face &face, const std::vector<Curve> &sides) const;

  /// Adds vertices in or beside these faces.
  void improve(const std::vector<Face> &bad);

  /// Splits the edges that keep a vertex at @p center from serving @p face. False if there are
  /// none.
  bool split_obstacles(const Face &face, Point2 center, Boundary::Splits &splits) const;

  /// The edge of the boundary that a side is, if it is one and runs the same way.
  const Boundary::Edge *edge_at(const DirectedEdge &side) const;

  Boundary boundary;
  std::vector<Point2> inner_points;
  double strictness = 1; ///< Falls where good angles would take too many cells.
};
} // namespace cswp::internal
