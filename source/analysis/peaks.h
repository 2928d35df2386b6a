#pragma once

#include <cswp/solution.h>

#include "model/frame.h"
#include "solver/nonlinear/path_watch.h"

namespace cswp::internal
{
/// Finds the peaks, between the @p points of a solve, of the resultants and pressures whose own
/// strains or volumes @p load drives. Where a section flows, one force commonly falls while another
/// rises. So with a history a peak is reported only if the section softens as a whole.
std::vector<Peak> find_peaks(const std::vector<PathPoint> &points, const Load &load,
                             const Frame &frame, bool has_history);
} // namespace cswp::internal
