#include "assembly/block_pattern.h"

#include "base/assertions.h"
#include "base/limits.h"

#include <algorithm>

namespace cswp::internal
{
BlockPattern::BlockPattern(const unsigned int n_nodes,
                           const std::vector<const std::vector<unsigned int> *> &cells)
{
  std::vector<std::vector<const std::vector<unsigned int> *>> cells_at(n_nodes);
  for (const auto *const cell : cells)
    for (const unsigned int node : *cell) {
      AssertIndexRange(node, n_nodes);
      cells_at[node].push_back(cell);
    }
  std::vector<unsigned int> row;
  for (unsigned int node = 0; node < n_nodes; ++node) {
    row = {node};
    for (const auto *const cell : cells_at[node])
      std::copy_if(cell->begin(), cell->end(), std::back_inserter(row),
                   [node](const unsigned int other) { return other > node; });
    std::sort(row.begin(), row.end());
    std::unique_copy(row.begin(), row.end(), std::back_inserter(columns));
    row_start.push_back(columns.size());
  }
  limits::check_matrix_entries(static_cast<double>(n_entries()));
}

unsigned int BlockPattern::bandwidth() const
{
  unsigned int width = 0;
  for (unsigned int node = 0; node < n_nodes(); ++node)
    width = std::max(width, last_neighbor(node) - node);
  return 3 * width + 2;
}

unsigned int BlockPattern::block(const unsigned int row, const unsigned int column) const
{
  AssertIndexRange(row, n_nodes());
  const unsigned int *const end = columns.data() + row_start[row + 1];
  const unsigned int *const found = std::lower_bound(columns.data() + row_start[row], end, column);
  Assert(found != end && *found == column, dealii::ExcMessage("The block is not in the pattern."));
  return found - columns.data();
}
} // namespace cswp::internal
