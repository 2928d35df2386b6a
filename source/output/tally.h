#pragma once

#include "results/result_table.h"

#include <cmath>
#include <cstdint>

namespace cswp::internal
{
/// What the states of a run add up to.
struct Tally
{
  explicit Tally(const ResultTable &table) : table(table) {}

  void add(const ResultRow &row);
  std::uint64_t n_failed() const { return n_states - by_status[0]; }

  /// "98 converged (3 of them unstable), 2 limit_point".
  std::string describe() const;

  /// How far the failed states got, and which of them only end in a crease.
  std::string describe_failures() const;

  const ResultTable &table;
  std::uint64_t n_states = 0;
  std::array<std::uint64_t, status_names.size()> by_status{};
  std::uint64_t n_unstable = 0;
  std::uint64_t n_buckled = 0; ///< Along the beam.
  std::optional<std::uint64_t> last_buckled;

  std::vector<ResultRow> first_failures;
  std::uint64_t n_overlapping = 0;
  std::uint64_t first_overlapping = 0;
  std::uint64_t n_unchecked = 0; ///< For overlap, since release 1.0 stored them.

  // Statistics of the failed states.
  std::uint64_t n_local = 0;
  std::uint64_t n_at_own_limit = 0; ///< With a cause that is not local.
  double least_reached = HUGE_VAL;
  double most_reached = -HUGE_VAL;
  std::vector<Point2> first_places; ///< The first places of local failures.
};
} // namespace cswp::internal
