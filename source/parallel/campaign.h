#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>

namespace cswp::internal
{
/// What states add to each of the two files that grow with a run: results and convergence history.
using RowTexts = std::array<std::string, 2>;
using RowOffsets = std::array<std::uint64_t, 2>;

/// Independent states to be shared out among all ranks and their threads.
struct Campaign
{
  /// Gives the next state's task, starting with that of #first_state. On the root only.
  std::function<std::string()> next_task;
  std::size_t task_size = 0; ///< The bytes of each.
  std::uint64_t n_states = 0;
  std::uint64_t first_state = 0; ///< On the root only.
  RowOffsets offsets{};          ///< Where that state's rows go. On the root only.
  unsigned int n_threads = 1;

  /// Solves a state's task and appends its rows, or gives false if it was stopped. Threads call it
  /// at once.
  std::function<bool(std::uint64_t, const std::string &, RowTexts &)> solve;
  /// Puts rows in their place. Each rank writes those that it computed.
  std::function<void(const RowTexts &, const RowOffsets &)> write;

  /// Gets the number of states that are done, now and then. On the root only.
  std::function<void(std::uint64_t)> progress;
};

/// Threads draw chunks of states as they come free. The root hands out tasks and file offsets,
/// but never sees another rank's rows. On the root, returns how many states are then on disk.
std::uint64_t run_campaign(const Campaign &campaign);
} // namespace cswp::internal
