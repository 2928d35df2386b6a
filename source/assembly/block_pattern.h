#pragma once

#include <cstddef>
#include <vector>

namespace cswp::internal
{
/// The nodes of one cell.
using Nodes = std::vector<unsigned int>;

/// The upper triangle of a symmetric matrix of 3x3 blocks, one for each pair of nodes that share
/// a cell. Block k has the values 9 k to 9 k + 8, by rows; the diagonal ones are stored whole.
class BlockPattern
{
public:
  BlockPattern() = default;
  BlockPattern(unsigned int n_nodes, const std::vector<Nodes> &cells);

  unsigned int n_nodes() const { return row_start.size() - 1; }
  std::size_t n_rows() const { return 3 * std::size_t(n_nodes()); }
  std::size_t n_values() const { return 9 * columns.size(); }

  /// The number of entries of the whole matrix, with both triangles.
  std::size_t n_entries() const { return 2 * n_values() - 3 * n_rows(); }

  /// The number of scalar entries beside the diagonal that hold all of a row.
  unsigned int bandwidth() const;

  /// The index of the block for @p row <= @p column, which must share a cell.
  unsigned int block(unsigned int row, unsigned int column) const;

  /// The last node that shares a cell with @p node.
  unsigned int last_neighbor(const unsigned int node) const
  {
    return columns[row_start[node + 1] - 1];
  }

  /// The place among the values of a scalar row's diagonal entry.
  std::size_t diagonal(const std::size_t row) const
  {
    return 9 * row_start[row / 3] + 4 * (row % 3);
  }

  /// Adds to @p y the product of the whole matrix with @p x.
  void add_product(const double *values, const double *x, double *y) const;

  /// Calls visit(i, j, k) for each scalar entry with i <= j in the rows of the nodes from @p first
  /// up to @p end, where k is its place among the values.
  template <typename Visitor>
  void for_each_entry(const std::size_t first, const std::size_t end, const Visitor &visit) const
  {
    for (std::size_t node = first; node < end; ++node)
      for (std::size_t i = 0; i < 3; ++i)
        for (std::size_t b = row_start[node]; b < row_start[node + 1]; ++b)
          for (std::size_t j = b == row_start[node] ? i : 0; j < 3; ++j)
            visit(3 * node + i, 3 * std::size_t(columns[b]) + j, 9 * b + 3 * i + j);
  }

  /// Visits the entries of all rows.
  template <typename Visitor>
  void for_each_entry(const Visitor &visit) const
  {
    for_each_entry(0, n_nodes(), visit);
  }

private:
  std::vector<std::size_t> row_start = {0};
  std::vector<unsigned int> columns;
};
} // namespace cswp::internal
