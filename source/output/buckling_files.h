#pragma once

#include <cswp/section.h>

#include "base/loads.h"

namespace cswp::internal
{
struct NamedWave
{
  std::string name;
  CriticalWave wave;
};

/// The minima, and the lowest wave if that is none of them.
std::vector<NamedWave> notable_waves(const SignatureCurve &curve);

/// buckling.csv, buckling_minima.csv and the modes.
void write_buckling_files(const std::string &folder, const Section &section, const LoadList &loads,
                          const SignatureCurve &curve);

/// One whole wave of the deformed beam, with the mode as a field.
void write_wave_vtu(const std::string &path, const Section &section, const CriticalWave &wave);
} // namespace cswp::internal
