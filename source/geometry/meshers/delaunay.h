#pragma once

#include "base/algebra.h"

#include <map>
#include <vector>

namespace cswp::internal
{
/// From one point to another, by their numbers.
using DirectedEdge = std::pair<unsigned int, unsigned int>;

struct Face
{
  DirectedEdge side(const std::size_t k) const
  {
    return {vertices[k % vertices.size()], vertices[(k + 1) % vertices.size()]};
  }

  std::vector<unsigned int> vertices; ///< Counter-clockwise.
  unsigned int region = 0;
};

/// The constrained Delaunay faces of @p points, inside the edges of @p front, each of which has a
/// region on its left. Points on one circle make one face, so the result has all the symmetry of
/// the input, which no triangulation has. Empty if the edges enclose no area.
std::vector<Face> delaunay_faces(const std::vector<Point2> &points,
                                 std::map<DirectedEdge, unsigned int> front);

/// Joins two faces across the side @p k of the first, which is all that they share.
Face join_faces(const Face &first, std::size_t k, const Face &second);
} // namespace cswp::internal
