#pragma once

#include "results/result_table.h"

#include <cstdint>

namespace cswp::internal
{
/// The rows of a path. The loads grow with the state's number. Each solve covers only the step from
/// the previous state, while a row's `reached` is a fraction of the whole path from zero.
class PathRows
{
public:
  explicit PathRows(const ResultTable &table) : table(table) {}

  /// Call this after each solve.
  void note(const std::uint64_t state, const Solution &solution)
  {
    farthest += solution.reached() * (static_cast<double>(state) - farthest);
  }

  /// @p solution is the solution of this state, or the failed solution of an earlier state.
  ResultRow row(const std::uint64_t state, const Load &load, const Solution &solution) const
  {
    ResultRow row = table.row(state, load, solution);
    if (!solution.converged())
      row[table.reached] = farthest / static_cast<double>(state);
    return row;
  }

private:
  const ResultTable &table;
  double farthest = 0; ///< The farthest point reached, as a fractional state number.
};
} // namespace cswp::internal
