#pragma once

#include "setup/section_plan.h"

namespace cswp::internal
{
/// What a run has to do, as far as that decides how the work is shared.
struct Workload
{
  bool is_path;
  bool checks_waves;
  std::optional<unsigned int> requested_threads;
};

/// How the ranks and their threads share a run. All ranks build it together.
struct WorkShare
{
  WorkShare() = default;

  /// Throws InputError if the memory does not suffice. @p solver is the Solver subsection.
  WorkShare(const SectionPlan &plan, const Workload &workload, const Parameters &solver);

  bool shares_cells() const { return execution.communicator.size() > 1; }

  /// Whether this rank takes part in a single solve.
  bool leads() const { return shares_cells() || Communicator::world().is_root(); }

  Execution execution;
  bool shares_states = false; ///< Whether each rank solves and writes states of its own.
  bool needs_section = true;  ///< False on a rank that has nothing to do.
  unsigned int n_threads = 1; ///< For independent states.
  unsigned int n_wave_threads = 1;
  std::vector<std::string> notes;
};
} // namespace cswp::internal
