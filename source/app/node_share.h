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

  unsigned int n_ranks = 1;       ///< On this node.
  unsigned int n_bound_cores = 1; ///< Those that any of these ranks may run on.
  unsigned int n_node_cores = 1;  ///< Those that they could have, if they were not bound.
  double quota = 0;               ///< Of the control group, in cores; infinite if there is none.
};
} // namespace cswp::internal
