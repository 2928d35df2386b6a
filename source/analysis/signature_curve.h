#pragma once

#include "analysis/waves.h"

namespace cswp::internal
{
/// As Section::signature_curve(). Each of @p ranks has the whole section and takes a share of the
/// waves. Only the root's result is whole, and there only the minima and the lowest have modes for
/// sure.
SignatureCurve find_signature_curve(const Waves &waves, const Load &load,
                                    const std::vector<double> &half_wavelengths,
                                    unsigned int n_threads, const Communicator &ranks);
} // namespace cswp::internal
