#pragma once

#include <cswp/base/types.h>

namespace cswp
{
/// A mesh in memory, as a mesh file would hold it.
struct MeshArrays
{
  std::vector<Point2> nodes; ///< Unused ones do no harm.
  /// The nodes of each, counted from 0: 3, 6 or 7 for a triangle, and 4, 8 or 9 for a
  /// quadrilateral. First the corners, either way round, then the middles of the sides behind them,
  /// then the center. That is the order of Gmsh, VTK and Abaqus.
  std::vector<std::vector<unsigned int>> cells;
  std::vector<long long> regions = {}; ///< A number for each cell. Without them, all are region 1.
};
} // namespace cswp
