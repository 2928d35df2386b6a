#pragma once

#include "solver/linear/wave_matrix.h"
#include "solver/nonlinear/newton.h"

#include <mutex>

namespace cswp::internal
{
/// What the waves of one problem share, among threads too. All is in inner units.
class WavePlan
{
public:
  WavePlan(const Problem &problem, const Rest &rest);

  const WaveLayout &layout(bool is_mirrored) const;
  std::shared_ptr<const WaveMatrices> assemble(const Unknowns &state) const;

  /// Whether the wave is stable. It leaves @p matrix factorized, as precisely as this wave needs.
  bool test(const std::shared_ptr<const WaveMatrices> &matrices, double k,
            WaveMatrix &matrix) const;

  /// The wavenumber below which a critical load would be only rounding error.
  double least_wavenumber(const WaveMatrices &at_rest) const;

private:
  const Problem &problem;
  double rounding_at_rest;
  double bending_compliance;
  double torsional_compliance;
  mutable std::array<std::once_flag, 2> once;
  mutable std::array<std::optional<WaveLayout>, 2> layouts;
};

/// The mode that first becomes unstable on the straight line from one matrix to another.
struct Crossing
{
  double share; ///< The fraction of the line at which the mode becomes unstable.
  DenseVector mode;
};

/// @p stable is factorized, and both have one layout. Nothing if no such mode is found.
std::optional<Crossing> find_crossing(const WaveMatrix &stable, const WaveMatrix &unstable);

/// The mode of the least eigenvalue of a factorized matrix.
DenseVector softest_wave(const WaveMatrix &stable);
} // namespace cswp::internal
