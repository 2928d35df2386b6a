#pragma once

#include "solver/linear/wave_matrix.h"

namespace cswp::internal
{
/// Solves with the unloaded beam's K(k) and a dense Hermitian border, also where K(k) alone is
/// singular, as it is at the wavenumber of the beam's own coil.
class CoilSolver
{
public:
  /// @p border is the whole matrix's last columns.
  CoilSolver(const Problem &problem, double k, const ComplexMatrix &border);

  ComplexMatrix solve(const ComplexMatrix &columns) const;

private:
  ComplexMatrix solve_held(const ComplexMatrix &columns) const;

  WaveLayout layout;
  WaveMatrix held;
  ComplexMatrix solved; ///< The border, then unit forces at the pins, solved with #held.
  ComplexMatrix schur_inverse;
};
} // namespace cswp::internal
