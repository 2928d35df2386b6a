#pragma once

#include <cswp/buckling.h>

#include "model/wall_sizes.h"
#include "section/section_core.h"
#include "solver/stability/wave_plan.h"

#include <cstdint>

namespace cswp::internal
{
/// What a CriticalWave hides.
struct WaveMode
{
  std::uint64_t section_id;
  DenseVector warping; ///< In inner units.
  DenseMatrix shape;   ///< Its columns go with the cosine and the sine.
};

/// A section's waves along the beam, in the user's units. Threads share it.
class Waves
{
public:
  Waves(const SectionCore &core, const State &rest);

  /// Why a half-wavelength cannot be taken, with the remedy; nothing if it can.
  std::optional<std::string> fault(double half_wavelength) const;
  /// Throws InputError at the first.
  void check(const std::vector<double> &half_wavelengths) const;

  /// In inner units.
  double wavenumber(const double half_wavelength) const
  {
    return pi * core.frame().units.length / half_wavelength;
  }

  /// The first of them that is unstable.
  std::optional<double> find_unstable(const Solution &solution,
                                      const std::vector<double> &half_wavelengths,
                                      unsigned int n_threads) const;

  /// Where the range is too short for the cells, or too long for the coil of a beam of @p strains;
  /// and what a yielding one leaves open.
  std::vector<std::string> doubts(const std::vector<double> &half_wavelengths,
                                  const BeamStrains &strains, bool has_yielded) const;

  /// Throws InputError unless the wave is a buckled one of this section.
  const WaveMode &mode_of(const CriticalWave &wave) const;

  /// The length of the curvature, with the initial one.
  double curvature(const BeamStrains &strains) const;

  /// So many as the linear solver allows; 0 asks for all cores.
  unsigned int usable_threads(unsigned int n_threads) const;

  const SectionCore &core;
  const WavePlan plan;

private:
  WallSizes sizes;
  double longest;
};
} // namespace cswp::internal
