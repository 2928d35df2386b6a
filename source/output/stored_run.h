#pragma once

#include <cswp/output/output.h>

#include "results/result_table.h"

#include <cstdint>

namespace cswp::internal
{
/// The version of all that a run stores: section.json, run.json and results.h5 carry it.
constexpr int format_version = 2;

/// A finished run, whose states are in its results.csv.
struct StoredRun
{
  /// Reads the file through. Throws if it is damaged.
  void for_each_row(const std::function<void(const ResultRow &)> &visit) const;

  std::string folder;
  std::string parameters; ///< The text of parameters.prm.
  Properties properties;
  std::uint64_t n_states = 0;
  const ResultTable &table;
};

/// A row as the public headers give it.
Record to_record(const ResultTable &table, const ResultRow &row);
} // namespace cswp::internal
