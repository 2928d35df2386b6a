#include "solver/stability/wave_plan.h"

#include "base/eigenpairs.h"

namespace cswp::internal
{
WavePlan::WavePlan(const Problem &problem, const Rest &rest)
  : problem(problem), rounding_at_rest(rest.rounding)
{
  const DenseMatrix compliance =
    inverse(rest.state->stiffness.topLeftCorner(n_beam_strains, n_beam_strains));
  bending_compliance = compliance(3, 3) + compliance(4, 4);
  torsional_compliance = compliance(5, 5);
}

const WaveLayout &WavePlan::layout(const bool is_mirrored) const
{
  const std::size_t which = is_mirrored ? 0 : 1;
  std::call_once(once[which], [&] { layouts[which].emplace(problem, is_mirrored); });
  return *layouts[which];
}

std::shared_ptr<const WaveMatrices> WavePlan::assemble(const Unknowns &state) const
{
  return std::make_shared<const WaveMatrices>(*problem.body, *problem.assembler, state,
                                              problem.communicator);
}

bool WavePlan::test(const std::shared_ptr<const WaveMatrices> &matrices, const double k,
                    WaveMatrix &matrix) const
{
  throw_if_stopped(problem.communicator);
  // About the energy of a coiled beam's softest wave of unit amplitude, beside its rounding.
  const double k2 = k * k;
  const double coil2 = matrices->curvature * matrices->curvature;
  const double energy = k2 * (k2 - coil2) * (k2 - coil2) / (k2 + coil2) /
                        (bending_compliance + torsional_compliance * (k2 + coil2 / k2));
  const double rounding = 1e-16 * matrices->trace / 3;

  return matrix.factorize(matrices, k,
                          rounding < 3e-5 * std::min(energy, k2) || k > 10 + 2 * matrices->curvature
                            ? WaveMatrix::Form::assembled
                            : WaveMatrix::Form::precise);
}

double WavePlan::least_wavenumber(const WaveMatrices &at_rest) const
{
  // The precise form keeps the square of the error in the deflections.
  const double rounding = 1e-16 * at_rest.trace / 3 * rounding_at_rest;
  return std::max(3e-5, std::pow(1e4 * rounding * bending_compliance, 0.25));
}

namespace
{
DenseVector solved(const WaveMatrix &matrix, DenseVector forces)
{
  matrix.solve(as_column(forces));
  return forces;
}

DenseVector times(const WaveMatrix &matrix, DenseVector x)
{
  return matrix.times(as_column(x));
}
} // namespace

std::optional<Crossing> find_crossing(const WaveMatrix &stable, const WaveMatrix &unstable)
{
  // The eigenvalues of this operator are the inverses of Crossing::share. Stiff modes, which the
  // load hardly changes, gather at 0.
  const auto softening = [&](const DenseVector &x) -> DenseVector {
    return x - solved(stable, times(unstable, x));
  };
  const std::optional<DenseVector> found = find_eigenvector(
    softening, solved(stable, noise_vector(Eigen::Index(stable.layout.pattern.n_rows()))),
    Eigenvalue::largest, 1e-4);
  if (!found)
    return {};
  // One more pass removes what is left of the stiff modes, and the energies then have the square of
  // the error.
  const DenseVector mode = softening(*found);
  const double before = std::max(0., mode.dot(times(stable, mode)));
  const double after = mode.dot(times(unstable, mode));
  return after < 0 ? std::optional(Crossing{before / (before - after), mode}) : std::nullopt;
}

DenseVector softest_wave(const WaveMatrix &stable)
{
  const auto deflection = [&](const DenseVector &x) { return solved(stable, x); };
  const DenseVector start = deflection(noise_vector(Eigen::Index(stable.layout.pattern.n_rows())));
  return find_eigenvector(deflection, start, Eigenvalue::largest, 1e-4).value_or(start);
}
} // namespace cswp::internal
