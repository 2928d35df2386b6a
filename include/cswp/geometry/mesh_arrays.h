#pragma once

#include <cswp/base/types.h>

namespace cswp
{
/// A mesh in memory, as a mesh file would hold it.
struct MeshArrays
{
  std::vector<Point2> nodes; ///< The coordinates of the nodes. Unused nodes are allowed.
  /// The node indices of each cell, counted from 0: 3, 6 or 7 for a triangle, and 4, 8 or 9 for a
  /// quadrilateral. The corners come first, clockwise or counter-clockwise. Then come the mid-side
  /// nodes, each on the side that starts at the matching corner, and then the center. Gmsh, VTK and
  /// Abaqus use this order.
  std::vector<std::vector<unsigned int>> cells;
  /// The region number of each cell. If the list is empty, all cells are in region 1.
  std::vector<long long> regions = {};
};
} // namespace cswp
