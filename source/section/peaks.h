#pragma once

#include <cswp/solution.h>

#include "section/frame.h"
#include "solver/nonlinear/path_watch.h"

namespace cswp::internal
{
/// Those of the resultants and pressures whose own strains or volumes @p load drives, between the
/// @p points of a solve.
std::vector<Peak> find_peaks(const std::vector<PathPoint> &points, const Load &load,
                             const Frame &frame);
} // namespace cswp::internal
