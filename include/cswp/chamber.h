#pragma once

#include <cswp/base/types.h>

namespace cswp
{
/// One or more holes of a section, or its surroundings, with a pressure of their own.
struct Chamber
{
  double volume = 0;            ///< That its walls enclose, per unit length of the unloaded beam.
  bool is_surroundings = false; ///< Then that is the volume within the outer edge.
  /// Its walls as closed polygons, in the geometry's coordinates, with the chamber on their left.
  std::vector<std::vector<Point2>> outlines;
};
} // namespace cswp
