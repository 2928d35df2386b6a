#pragma once

#include <optional>
#include <string>

namespace cswp::internal
{
/// This rank's share of the cores and of the memory of its node.
struct NodeShare
{
  /// All ranks call it.
  static NodeShare find();

  /// For a run that could use threads: tells the user if the @p requested number of them does not
  /// have a core each, or if the default number leaves cores idle.
  std::optional<std::string> note_on_threads(std::optional<unsigned int> requested) const;

  unsigned int n_cores = 1;
  double memory = 0; ///< In bytes.

  unsigned int n_ranks = 1;       ///< The ranks on this node.
  unsigned int n_bound_cores = 1; ///< The cores that this node's ranks may run on, together.
  unsigned int n_node_cores = 1;  ///< The cores that the ranks could use without binding.
  double quota = 0;               ///< The control group's CPU quota in cores, or infinity.
};
} // namespace cswp::internal
