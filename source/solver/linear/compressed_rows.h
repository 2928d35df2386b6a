#pragma once

#include "assembly/block_pattern.h"

#include <numeric>

namespace cswp::internal
{
enum class Triangles
{
  upper,
  both
};

/// A matrix as the sparse solvers take it. A pattern has few enough entries for their int offsets.
struct CompressedRows
{
  std::size_t n_entries() const
  {
    return triangles == Triangles::both ? pattern.n_entries()
                                        : (pattern.n_entries() + pattern.n_rows()) / 2;
  }

  /// Calls visit(row, column, k) as BlockPattern::for_each_entry() does. Each row's entries come
  /// with increasing columns.
  template <typename Visitor>
  void for_each_entry(const Visitor &visit) const
  {
    pattern.for_each_entry([&](const int i, const int j, const std::size_t k) {
      visit(i, j, k);
      if (i != j && triangles == Triangles::both)
        visit(j, i, k);
    });
  }

  /// @p starts has room for one more than the rows, and @p columns for all entries.
  void fill_structure(int *const starts, int *const columns) const
  {
    std::fill_n(starts, pattern.n_rows() + 1, 0);
    for_each_entry([&](const int row, int, std::size_t) { ++starts[row + 1]; });
    std::partial_sum(starts, starts + pattern.n_rows() + 1, starts);
    std::vector<int> next(starts, starts + pattern.n_rows());
    for_each_entry(
      [&](const int row, const int column, std::size_t) { columns[next[row]++] = column; });
  }

  void fill_entries(const std::vector<double> &values, const int *const starts,
                    double *const entries) const
  {
    std::vector<int> next(starts, starts + pattern.n_rows());
    for_each_entry(
      [&](const int row, int, const std::size_t k) { entries[next[row]++] = values[k]; });
  }

  const BlockPattern &pattern;
  Triangles triangles;
};
} // namespace cswp::internal
