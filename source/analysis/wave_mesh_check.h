#pragma once

#include "analysis/waves.h"

namespace cswp::internal
{
/// Looks on a finer mesh for a wave that buckles over 1 % sooner than @p curve has it, and adds the
/// outcome to that.
void check_on_finer_mesh(const Waves &waves, const Load &load, unsigned int n_threads,
                         SignatureCurve &curve);
} // namespace cswp::internal
