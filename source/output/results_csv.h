#pragma once

#include "section/result_table.h"

namespace cswp::internal
{

std::string results_header();
std::string convergence_header();

/// Appends a state's row. If @p solution failed, the row has @p load and its status alone.
void append_result(std::string &text, std::uint64_t state, const Load &load,
                   const Solution &solution);

void append_convergence(std::string &text, std::uint64_t state, const Solution &solution);

/// The intact start of a file that a kill may have cut short or left with gaps.
struct IntactRows
{
  std::uint64_t n_states = 0;
  std::uint64_t n_bytes = 0; ///< 0 if even the header is not there.
  bool is_as_written =
    true; ///< Else an editor has added a byte-order mark, carriage returns or empty lines.
  std::string damage; ///< What follows them, if no kill can have left it.
};

/// Calls @p visit with each row of results.csv, up to the first that is damaged or out of order.
IntactRows read_results(const std::string &path,
                        const std::function<void(const ResultRow &)> &visit);

/// The part of convergence.csv that belongs to the first @p n_states.
IntactRows read_convergence(const std::string &path, std::uint64_t n_states);

/// Cuts a file back to its intact start, without what an editor has added. Gives its new size.
std::uint64_t keep_intact_rows(const std::string &path, const IntactRows &intact);

} // namespace cswp::internal
