#pragma once

#include "analysis/waves.h"

namespace cswp::internal
{
/// As Section::signature_curve(). Each of @p ranks has the whole section and solves some of the
/// waves. Only the root's result is complete, and there only the minima and the lowest wave are
/// sure to have modes.
SignatureCurve find_signature_curve(const Waves &waves, const Load &load,
                                    const std::vector<double> &half_wavelengths,
                                    unsigned int n_threads, const Communicator &ranks);
} // namespace cswp::internal
