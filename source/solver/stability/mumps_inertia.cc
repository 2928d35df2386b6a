#include "solver/stability/mumps_inertia.h"

#include <stdexcept>

namespace cswp::internal
{
MumpsInertia::MumpsInertia(const BlockPattern &pattern, const Communicator &communicator)
  : pattern(pattern)
{
  pattern.for_each_entry([&](const std::size_t i, const std::size_t j, std::size_t) {
    rows.push_back(static_cast<MUMPS_INT>(i + 1));
    columns.push_back(static_cast<MUMPS_INT>(j + 1));
  });
  entries.resize(rows.size());
  mumps.sym = 2;
  mumps.par = 1;
  mumps.comm_fortran = communicator.handle();
  run(-1);
  for (const auto &[index, value] : mumps_settings)
    mumps.icntl[index - 1] = value;
  mumps.icntl[18 - 1] = communicator.size() > 1 ? 3 : 0; // Whether each rank gives a share.
  mumps.icntl[31 - 1] = 1;                               // Discard the factors.
  mumps.n = static_cast<MUMPS_INT>(pattern.n_rows());
  mumps.nnz = mumps.nnz_loc = static_cast<MUMPS_INT8>(rows.size());
  mumps.irn = mumps.irn_loc = rows.data();
  mumps.jcn = mumps.jcn_loc = columns.data();
  mumps.a = mumps.a_loc = entries.data();
  if (run(1) < 0)
    throw std::runtime_error("MUMPS failed to analyze the matrix, with error " +
                             std::to_string(mumps.infog[0]) + ". Is there enough memory?");
}

int MumpsInertia::run(const int job)
{
  mumps.job = job;
  dmumps_c(&mumps);
  return mumps.infog[0];
}

std::optional<unsigned int> MumpsInertia::count_negative(const std::vector<double> &values)
{
  double *entry = entries.data();
  pattern.for_each_entry(
    [&](std::size_t, std::size_t, const std::size_t k) { *entry++ = values[k]; });
  return factorize_with_retries(mumps) ? std::optional<unsigned int>(mumps.infog[12 - 1])
                                       : std::nullopt;
}
} // namespace cswp::internal
