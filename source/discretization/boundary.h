#pragma once

#include "discretization/cell_table.h"

namespace cswp::internal
{
/// Evaluates at the same @p places, from 0 to 1, along each side of a cell, side by side.
Tabulator on_sides(const Space &space, const std::vector<double> &places);

/// The nodes whose functions do not vanish at point @p q, rising.
std::vector<unsigned int> nodes_at(const CellTable &table, std::size_t q);

/// Points along each edge of a space's boundary, as sums over nodes.
class BoundaryPoints
{
public:
  /// A side of a cell.
  struct Side
  {
    unsigned int cell;
    unsigned int side;
  };

  /// The sides that no other cell has.
  static std::vector<Side> find_sides(const Space &space);

  /// Splits each of @p sides into @p n_parts.
  BoundaryPoints(const Space &space, const std::vector<Side> &sides, unsigned int n_parts);

  /// The value at point @p k of a field with three components a node.
  Vector3 interpolate(std::size_t k, const double *values) const;

  unsigned int n_parts;
  std::vector<Point2> points; ///< n_parts + 1 for each side.

private:
  struct Term
  {
    unsigned int node;
    double weight;
  };

  std::vector<Term> terms;
  std::vector<std::size_t> starts = {0}; ///< The index of each point's first term.
};
} // namespace cswp::internal
