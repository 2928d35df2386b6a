#pragma once

#include <cswp/buckling.h>

#include "analysis/equilibrium.h"
#include "model/wall_sizes.h"
#include "solver/stability/wave_plan.h"

#include <cstdint>

namespace cswp::internal
{
/// The mode that a CriticalWave holds, hidden from the caller.
struct WaveMode
{
  std::uint64_t model_id;
  DenseVector warping; ///< In inner units.
  DenseMatrix shape;   ///< The two columns multiply the cosine and the sine.
};

/// A section's waves along the beam, in the user's units. Threads share it.
class Waves
{
public:
  /// The section must not be rigid.
  explicit Waves(const Model &model);

  /// Why a half-wavelength cannot be used, with the remedy; nothing if it can.
  std::optional<std::string> fault(double half_wavelength) const;
  /// Throws InputError at the first half-wavelength that cannot be used.
  void check(const std::vector<double> &half_wavelengths) const;

  /// In inner units.
  double wavenumber(const double half_wavelength) const
  {
    return pi * model.units().length / half_wavelength;
  }

  /// The first of the half-wavelengths that is unstable.
  std::optional<double> find_unstable(const State &state,
                                      const std::vector<double> &half_wavelengths,
                                      unsigned int n_threads) const;

  /// Warns where the waves are too short for the cells, or too long for the coil of a beam with
  /// @p strains, and of the uncertainty in a section that has yielded.
  std::vector<std::string> doubts(const std::vector<double> &half_wavelengths,
                                  const BeamStrains &strains, bool has_yielded) const;

  /// The mode of @p wave. Throws InputError unless the wave belongs to this section and has
  /// buckled.
  const WaveMode &mode_of(const CriticalWave &wave) const;

  /// The magnitude of the curvature, including the initial curvature.
  double curvature(const BeamStrains &strains) const;

  /// How many of @p n_threads the linear solver allows; 0 asks for all cores.
  unsigned int usable_threads(unsigned int n_threads) const;

  const Model &model;
  const WavePlan plan;

private:
  WallSizes sizes;
  double longest;
};
} // namespace cswp::internal
