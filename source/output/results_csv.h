#pragma once

#include <cswp/output/output.h>

#include "section/section_core.h"

namespace cswp::internal
{
/// In the order of Status.
constexpr std::array<const char *, 5> status_names = {"converged", "inverted", "limit_point",
                                                      "material_limit", "not_converged"};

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
};

/// Calls @p visit with each row of results.csv, up to the first that is damaged or out of order.
IntactRows read_results(const std::string &path, const std::function<void(const Record &)> &visit);

/// The bytes of convergence.csv that belong to the first @p n_states.
std::uint64_t intact_convergence_bytes(const std::string &path, std::uint64_t n_states);

/// What the states of a run add up to.
struct Tally
{
  void add(const Record &record);
  std::uint64_t n_failed() const { return n_states - by_status[0]; }

  std::uint64_t n_states = 0;
  std::array<std::uint64_t, status_names.size()> by_status{};
  std::uint64_t n_unstable = 0;
  std::vector<Record> first_failures;
  Vector6 lowest = {HUGE_VAL, HUGE_VAL, HUGE_VAL,
                    HUGE_VAL, HUGE_VAL, HUGE_VAL}; ///< Of the strains.
  Vector6 highest = {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL, -HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
};
} // namespace cswp::internal
