#pragma once

#include "results/result_table.h"

#include <cstdint>

namespace cswp::internal
{
/// The rows of a path. Its loads grow with the state's number, and each solve covers only the way
/// from the state before, while a row's `reached` is of the whole way from zero.
class PathRows
{
public:
  explicit PathRows(const ResultTable &table) : table(table) {}

  /// After each solve.
  void note(const std::uint64_t state, const Solution &solution)
  {
    farthest += solution.reached() * (static_cast<double>(state) - farthest);
  }

  /// @p solution is the state's own, or the failure before it.
  ResultRow row(const std::uint64_t state, const Load &load, const Solution &solution) const
  {
    ResultRow row = table.row(state, load, solution);
    if (!solution.converged())
      row[table.reached] = farthest / static_cast<double>(state);
    return row;
  }

private:
  const ResultTable &table;
  double farthest = 0; ///< As the number of a state.
};
} // namespace cswp::internal
