#include "solver/linear/factorization.h"

#include <cswp/base/errors.h>

#include "base/assertions.h"
#include "base/features.h"
#include "base/strings.h"
#include "parallel/mpi_session.h"

namespace cswp::internal
{
LinearSolver choose_linear_solver(const Options &options, const Band band,
                                  const Communicator &communicator,
                                  std::vector<std::string> &warnings)
{
  const LinearSolver wanted = communicator.size() > 1 ? LinearSolver::mumps : options.linear_solver;
  const double band_bytes = 8. * band.width * static_cast<double>(band.n_rows);
  if (wanted == LinearSolver::lapack && options.warping && band_bytes > 4e9)
    throw InputError("Linear solver = lapack would need " + to_text(band_bytes / 1e9, 3) +
                     " GB for each copy of this section's band; the limit is 4 GB. Use auto.");
  if (wanted == LinearSolver::mumps && !with_mumps)
    throw InputError(std::string("Linear solver = mumps: ") + lacks_mumps);
  if (wanted == LinearSolver::lapack || wanted == LinearSolver::klu)
    return wanted;

  // Band Cholesky beats MUMPS and its count of pivots up to here, and KLU as long as it fits.
  if (wanted == LinearSolver::automatic && band.width <= 300 && band_bytes <= 1e9)
    return LinearSolver::lapack;
  const LinearSolver substitute = band_bytes <= 2e9 ? LinearSolver::lapack : LinearSolver::klu;
  if (!with_mumps || !options.warping)
    return substitute;
  if (!mpi_is_available()) {
    warnings.emplace_back(
      "MUMPS needs MPI, which is not running and cannot be started here, so a slower solver is "
      "used. Start MPI first, or build the section on the main thread.");
    return substitute;
  }
  ensure_mpi();
  return LinearSolver::mumps;
}

std::unique_ptr<Factorization> make_factorization(const LinearSolver kind,
                                                  const BlockPattern &pattern,
                                                  const Communicator &communicator)
{
  if constexpr (with_mumps)
    if (kind == LinearSolver::mumps)
      return make_mumps_factorization(pattern, communicator);
  AssertDimension(communicator.size(), 1);
  Assert(kind == LinearSolver::lapack || kind == LinearSolver::klu, dealii::ExcInternalError());
  return kind == LinearSolver::lapack ? make_band_factorization(pattern)
                                      : make_klu_factorization(pattern);
}
} // namespace cswp::internal
