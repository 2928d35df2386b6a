#pragma once

#include "analysis/waves.h"

namespace cswp::internal
{
/// Looks on a finer mesh for a wave that buckles at a load more than 1 % below its load in
/// @p curve, and adds the outcome to @p curve.
void check_on_finer_mesh(const Waves &waves, const Load &load, unsigned int n_threads,
                         SignatureCurve &curve);
} // namespace cswp::internal
