#pragma once

#include "base/algebra.h"

#include <functional>
#include <vector>

namespace cswp::internal
{
/// A triangle or quadrilateral, as a part of a piece of the section.
struct MeshCell
{
  unsigned int n_corners = 4;
  std::array<unsigned int, 4> vertices{}; ///< Counter-clockwise.
  std::array<Point2, 4> corners{};        ///< The vertices in the piece's own coordinates.
  unsigned int piece = 0;
};

/// Conforming cells with exact curved geometry. The section is made of pieces, such as layers or a
/// file's elements, each with a chart from its own coordinates to the plane. Splitting a cell in
/// those coordinates leaves the geometry as it is.
struct Mesh
{
  Point2 position(const MeshCell &cell, const unsigned int corner) const
  {
    return chart(cell.piece, cell.corners[corner]);
  }
  /// The middle of the side from corner @p k to the next corner.
  Point2 middle(const MeshCell &cell, const unsigned int k) const
  {
    return chart(cell.piece, 0.5 * (cell.corners[k] + cell.corners[(k + 1) % cell.n_corners]));
  }
  bool has_triangles() const;

  unsigned int n_vertices = 0;
  std::vector<MeshCell> cells;
  std::function<Point2(unsigned int piece, Point2)> chart = [](unsigned int, const Point2 p) {
    return p;
  };
};

/// Corner @p k of the unit square or triangle, counted counter-clockwise and cyclically. Side k
/// starts at corner k.
Point2 unit_corner(unsigned int n_corners, unsigned int k);

/// Interpolates between counter-clockwise corners over the unit square or triangle.
Point2 interpolate(unsigned int n_corners, const std::array<Point2, 4> &corners, Point2 unit);

/// One vertex of a structured block: its number and its coordinates in the piece.
struct GridPoint
{
  unsigned int vertex;
  Point2 coordinates;
};

/// Adds n_i by n_j cells; the directions i and j are right-handed in the plane.
void add_block(Mesh &mesh, unsigned int piece, unsigned int n_i, unsigned int n_j,
               const std::function<GridPoint(unsigned int, unsigned int)> &point);

/// Splits every cell into four.
void refine(Mesh &mesh);

/// Shrinks the quadrilaterals at each of @p corners to an eighth, in two rings. The strain is
/// unbounded at a re-entrant corner, so stronger grading would invert cells at modest loads.
void grade_toward(Mesh &mesh, const std::vector<Point2> &corners);
} // namespace cswp::internal
