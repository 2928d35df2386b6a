#pragma once

#include <cswp/base/types.h>

namespace cswp
{
/// A space with its own pressure: one or more holes of a section, or the section's surroundings.
struct Chamber
{
  double volume = 0; ///< The volume that the walls enclose, per unit length of the unloaded beam.
  /// Whether the chamber is the surroundings. Then #volume is the volume within the outer boundary.
  bool is_surroundings = false;
  /// The chamber's walls as closed polygons, in the geometry's coordinates, with the chamber on
  /// their left.
  std::vector<std::vector<Point2>> outlines;
};
} // namespace cswp
