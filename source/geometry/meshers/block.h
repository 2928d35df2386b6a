#pragma once

#include "geometry/outline/curve.h"

#include <vector>

namespace cswp::internal
{
/// A quadrilateral with curved sides, which run counter-clockwise.
struct Block
{
  /// Coons's blend of the sides, over the unit square.
  Point2 at(Point2 unit) const;

  /// The least sine of the angle between its two directions; not positive if it is inverted.
  double least_sine() const;

  std::array<Curve, 4> sides;
};

/// A polygon with four sides as one block. Any other as a block at each corner, which has its sides
/// 0 and 3 on halves of the polygon's and its corner 2 in the middle.
std::vector<Block> blocks_of(const std::vector<Curve> &sides);
} // namespace cswp::internal
