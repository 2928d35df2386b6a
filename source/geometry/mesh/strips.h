#pragma once

#include "geometry/mesh/mesh.h"

// A strip is a row of quadrilaterals, each entered and left through opposite edges. Cutting all of
// a strip lengthwise refines a mesh in one direction, and leaves it conforming.

namespace cswp::internal
{
class Strips
{
public:
  /// The mesh must have quadrilaterals alone.
  explicit Strips(const Mesh &mesh);

  /// The strip that crosses a cell's edges 0 and 2, and the one that crosses 1 and 3.
  std::vector<std::array<unsigned int, 2>> of_cell;

  /// For each strip, where to cut the edges that it crosses. The cuts lie between 0 and 1, and
  /// rise.
  std::vector<std::vector<double>> cuts;

  /// Gives a strip @p n equal parts.
  void divide(unsigned int strip, unsigned int n);

  /// Where a cell lies among the cuts: its strip, and the part of that, in each of its directions.
  struct Place
  {
    unsigned int strip;
    unsigned int part;
    bool is_reversed;
  };

  /// Gives the places of the new cells.
  std::vector<std::array<Place, 2>> cut(Mesh &mesh) const;

private:
  /// Whether the strip's own direction across is opposite to the cell's.
  std::vector<std::array<bool, 2>> is_reversed;
};
} // namespace cswp::internal
