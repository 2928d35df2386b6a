#pragma once

#include "assembly/block_pattern.h"

#include <numeric>

// Both triangles of a matrix in compressed rows, as the sparse LU solvers take it. A pattern has
// few enough entries for their int offsets.

namespace cswp::internal
{
/// Calls visit(row, column, k) as BlockPattern::for_each_entry() does, and for each entry's mirror
/// image. Each row's entries come with rising columns.
template <typename Visitor>
void for_both_triangles(const BlockPattern &pattern, const Visitor &visit)
{
  pattern.for_each_entry([&](const int i, const int j, const std::size_t k) {
    visit(i, j, k);
    if (i != j)
      visit(j, i, k);
  });
}

/// @p starts has room for one more than the rows, and @p columns for all entries.
inline void fill_structure(const BlockPattern &pattern, int *const starts, int *const columns)
{
  std::fill_n(starts, pattern.n_rows() + 1, 0);
  for_both_triangles(pattern, [&](const int row, int, std::size_t) { ++starts[row + 1]; });
  std::partial_sum(starts, starts + pattern.n_rows() + 1, starts);
  std::vector<int> next(starts, starts + pattern.n_rows());
  for_both_triangles(
    pattern, [&](const int row, const int column, std::size_t) { columns[next[row]++] = column; });
}

inline void fill_entries(const BlockPattern &pattern, const std::vector<double> &values,
                         const int *const starts, double *const entries)
{
  std::vector<int> next(starts, starts + pattern.n_rows());
  for_both_triangles(
    pattern, [&](const int row, int, const std::size_t k) { entries[next[row]++] = values[k]; });
}
} // namespace cswp::internal
