#include "assembly/block_pattern.h"

#include "base/assertions.h"
#include "base/limits.h"

#include <algorithm>
#include <array>

namespace cswp::internal
{
BlockPattern::BlockPattern(const unsigned int n_nodes, const std::vector<Nodes> &cells)
{
  std::vector<std::vector<const Nodes *>> cells_at(n_nodes);
  for (const Nodes &cell : cells)
    for (const unsigned int node : cell) {
      AssertIndexRange(node, n_nodes);
      cells_at[node].push_back(&cell);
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

void BlockPattern::add_product(const double *values, const double *const x, double *const y) const
{
  for (std::size_t node = 0; node < n_nodes(); ++node) {
    const std::array<double, 3> own = {x[3 * node], x[3 * node + 1], x[3 * node + 2]};
    std::array<double, 3> sums{};
    for (std::size_t b = row_start[node]; b < row_start[node + 1]; ++b, values += 9) {
      const std::size_t other = 3 * std::size_t(columns[b]);
      for (std::size_t i = 0; i < 3; ++i)
        sums[i] += values[3 * i] * x[other] + values[3 * i + 1] * x[other + 1] +
                   values[3 * i + 2] * x[other + 2];
      for (std::size_t j = 0; j < 3 && b > row_start[node]; ++j)
        y[other + j] += values[j] * own[0] + values[3 + j] * own[1] + values[6 + j] * own[2];
    }
    for (std::size_t i = 0; i < 3; ++i)
      y[3 * node + i] += sums[i];
  }
}
} // namespace cswp::internal
