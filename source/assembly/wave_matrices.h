#pragma once

#include "assembly/assembler.h"
#include "parallel/communicator.h"

namespace cswp::internal
{
/// The energy's second variation at a state for a wave w(X1, X2) exp(i k s) in the section's
/// rotating frame. F changes by (w,1; w,2; kappa x w + i k w), so that is the Hermitian K0 + i k K1
/// + k^2 K2. It has no constraints: a wave may shift and turn the section.
struct WaveMatrices
{
  /// All of @p ranks call it together.
  WaveMatrices(const Body &body, const Assembler &assembler, Unknowns state,
               const Communicator &ranks);

  Unknowns state; ///< With zero multipliers.
  // In the body's pattern, and from this rank's cells.
  std::vector<double> K0;
  std::vector<double> K1; ///< Skew.
  std::vector<double> K2;
  double trace = 0;     ///< The trace of K0, over all ranks.
  double curvature = 0; ///< The magnitude of the total kappa.
  /// Whether the state looks the same from either end of the beam, as with no shear, twist or
  /// slanted fibers. The matrix is then real for (w1, w2, w3 / i).
  bool is_mirrored = false;
};
} // namespace cswp::internal
