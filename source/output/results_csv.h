#pragma once

#include "results/result_table.h"

#include <cstdint>

namespace cswp::internal
{
std::string results_header(const ResultTable &table);
std::string convergence_header();

void append_result(std::string &text, const ResultTable &table, const ResultRow &row);
void append_convergence(std::string &text, std::uint64_t state, const Solution &solution);

/// The intact start of a file that a kill may have cut short or left with gaps.
struct IntactRows
{
  std::uint64_t n_states = 0;
  std::uint64_t n_bytes = 0; ///< 0 if even the header is not there.
  /// Else an editor has added a byte-order mark, carriage returns or empty lines.
  bool is_as_written = true;
  std::string damage;       ///< What follows them, if no kill can have left it.
  bool is_format_1 = false; ///< Whether it has only the columns of release 1.0.
};

/// Calls @p visit with each row of results.csv, up to the first that is damaged or out of order.
/// Rows of format 1 are upgraded.
IntactRows read_results(const std::string &path, const ResultTable &table,
                        const std::function<void(const ResultRow &)> &visit);

/// The part of convergence.csv that belongs to the first @p n_states.
IntactRows read_convergence(const std::string &path, std::uint64_t n_states);

/// Cuts a file back to its intact start, without what an editor has added, and in the present
/// format. Gives its new size.
std::uint64_t keep_intact_rows(const std::string &path, const ResultTable &table,
                               const IntactRows &intact);
} // namespace cswp::internal
