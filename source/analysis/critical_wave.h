#pragma once

#include "analysis/wave_path.h"

namespace cswp::internal
{
/// Finds where a wave first becomes unstable along @p path.
CriticalWave find_critical_wave(const WavePath &path, double half_wavelength);
} // namespace cswp::internal
