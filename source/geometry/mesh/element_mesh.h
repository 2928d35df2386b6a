#pragma once

#include "geometry/mesh/geometry.h"
#include "geometry/mesh/mesh_checks.h"

namespace cswp::internal
{
/// A triangle or quadrilateral as mesh files give it.
struct Element
{
  static constexpr unsigned int absent = -1;

  /// From the usual list of 3, 6 or 7 nodes, or of 4, 8 or 9: corners, mid-sides, center.
  static Element from_list(long long id, const std::vector<unsigned int> &list);

  long long id = 0;
  unsigned int n_corners = 4;
  /// Corners from 0, mid-sides from 4, and the center at 8. Any but the corners may be absent.
  std::array<unsigned int, 9> nodes = {absent, absent, absent, absent, absent,
                                       absent, absent, absent, absent};
};

/// Nodes and elements, in either orientation. Unused nodes do no harm.
struct ElementMesh
{
  std::vector<Vector3> nodes;
  std::vector<Element> elements;
};

/// What a mesh file holds. The regions' pieces are its elements.
struct MeshFile
{
  ElementMesh mesh;
  std::vector<RegionPieces> regions;
  std::vector<std::string> included_files;
  Remarks remarks;
  std::string unused_axes_place; ///< The value for Geometry::unused_axes_place.
};

/// A region for each number that the elements have.
std::vector<RegionPieces> regions_by_number(const std::vector<long long> &numbers);

/// Interpolates values at all nodes of an element quadratically, on the unit square or triangle.
Point2 interpolate_quadratic(unsigned int n_corners, const std::array<Point2, 9> &values,
                             Point2 unit);

/// Gives absent nodes the values that the others imply.
void fill_absent(const Element &element, std::array<Point2, 9> &values);

/// Checks the elements and makes each a piece. Throws InputError.
Mesh to_mesh(const ElementMesh &elements, const std::string &source, Remarks &remarks,
             LooseJoints joints = LooseJoints::refuse);
} // namespace cswp::internal
