#pragma once

#include "discretization/boundary.h"

namespace cswp::internal
{
/// A side of a cell at its Gauss points. It runs with the material on its right, and so
/// counter-clockwise around a hole.
struct EdgeTable
{
  /// A function, or a position, with its derivative along the side times the point's weight.
  template <typename T>
  struct WithSlope
  {
    T value;
    T slope;
  };

  const WithSlope<double> &shape(const std::size_t q, const std::size_t i) const
  {
    return shapes[q * nodes.size() + i];
  }

  unsigned int cell = 0;
  std::vector<unsigned int> nodes; ///< Rising.
  std::vector<WithSlope<double>> shapes;
  std::vector<WithSlope<Point2>> points;
};

/// A closed part of the boundary.
struct BoundaryLoop
{
  std::vector<EdgeTable> edges;
  std::vector<Point2> outline; ///< A fine polygon that runs as they do.
  double area = 0; ///< Positive for a hole, negative for the outer edge, zero for a crack.
};

/// The edges' rule integrates a cubic of the position exactly on polynomial cells. Holes that touch
/// at a point are two loops.
std::vector<BoundaryLoop> find_loops(const Space &space);
} // namespace cswp::internal
