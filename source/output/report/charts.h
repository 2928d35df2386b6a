#pragma once

#include "output/stored_run.h"
#include "output/tally.h"

// The report's plots, as SVG. Their size is bounded whatever the number of states.

namespace cswp::internal
{
/// Resultants and stiffness against the state.
std::string chart_path(const StoredRun &run, const Tally &tally);

/// Where a campaign's states lie, and how they ended.
std::string chart_coverage(const StoredRun &run, const Tally &tally);
/// Each force over its strain, and each pressure over its volume, where both change. Nothing unless
/// the run has a dissipation.
std::string chart_loops(const StoredRun &run);

} // namespace cswp::internal
