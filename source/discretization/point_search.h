#pragma once

#include "discretization/space.h"

namespace cswp::internal
{
/// A point of the section, as a cell and unit coordinates.
struct Location
{
  unsigned int cell;
  Point2 unit;
};

/// Finds the cell that holds a point, through an R-tree of the cells' boxes.
class PointSearch
{
public:
  /// The space must outlive it.
  explicit PointSearch(const Space &space);

  /// Nothing if the point lies outside by more than a thousandth of the nearest cell's thickness,
  /// or than a curved cell may miss the true edge.
  std::optional<Location> locate(Point2 point) const;

private:
  struct Tree;

  const Space &space;
  std::shared_ptr<const Tree> tree;
};
} // namespace cswp::internal
