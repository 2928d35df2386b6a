#include "solver/linear/mumps.h"

#include <cswp/base/errors.h>

#include "parallel/communicator.h"

namespace cswp::internal
{
void check_mpi_is_running()
{
  if (!mpi_is_running())
    throw InputError("This section uses MUMPS, but MPI has been finalized. Solve before that.");
}

bool factorize_with_retries(DMUMPS_STRUC_C &mumps)
{
  int status = 0;
  for (int percent = 30; percent < 10'000; percent *= 3) {
    mumps.icntl[14 - 1] = percent;
    mumps.job = 2;
    dmumps_c(&mumps);
    status = mumps.infog[0];
    if (status >= 0 || status == -10)
      return status >= 0;
    if (status != -8 && status != -9 && status != -17 && status != -20)
      break;
  }
  throw std::runtime_error(status == -13
                             ? "MUMPS ran out of memory. Use fewer cells or threads, or more ranks."
                             : "MUMPS failed with error " + std::to_string(status) + ".");
}
} // namespace cswp::internal
