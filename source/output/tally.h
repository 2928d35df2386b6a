#pragma once

#include "section/result_table.h"

#include <cmath>

namespace cswp::internal
{
/// What the states of a run add up to.
struct Tally
{
  void add(const ResultRow &row);
  std::uint64_t n_failed() const { return n_states - by_status[0]; }

  /// "98 converged (3 of them unstable), 2 limit_point".
  std::string describe() const;

  std::uint64_t n_states = 0;
  std::array<std::uint64_t, status_names.size()> by_status{};
  std::uint64_t n_unstable = 0;
  std::vector<ResultRow> first_failures;
  ResultRow lowest = ResultRow(result_table().columns.size(), HUGE_VAL);
  ResultRow highest = ResultRow(result_table().columns.size(), -HUGE_VAL);
};
} // namespace cswp::internal
