#include "solver/linear/factorization.h"

#include <dmumps_c.h>

#include <stdexcept>

namespace cswp::internal
{
namespace
{
/// Up to here a dense count is quicker than starting MPI for MUMPS.
constexpr std::size_t largest_dense = 600;
} // namespace

bool factorize_with_retries(const std::function<int(int)> &attempt)
{
  int status = 0;
  for (int percent = 30; percent < 10'000; percent *= 3) {
    status = attempt(percent);
    if (status >= 0 || status == -10)
      return status >= 0;
    if (status != -8 && status != -9 && status != -17 && status != -20)
      break;
  }
  throw std::runtime_error(status == -13
                             ? "MUMPS ran out of memory. Use fewer cells or threads, or more ranks."
                             : "MUMPS failed with error " + std::to_string(status) + ".");
}

/// MUMPS's symmetric mode, which keeps no factors here.
struct InertiaCounter::Mumps
{
  Mumps(const BlockPattern &pattern, const Communicator &communicator)
  {
    ensure_mpi();
    pattern.for_each_entry([&](const std::size_t i, const std::size_t j, std::size_t) {
      rows.push_back(static_cast<MUMPS_INT>(i + 1));
      columns.push_back(static_cast<MUMPS_INT>(j + 1));
    });
    entries.resize(rows.size());
    data.sym = 2;
    data.par = 1;
    data.comm_fortran = communicator.handle();
    run(-1);
    for (const auto &[index, value] : mumps_settings)
      data.icntl[index - 1] = value;
    data.icntl[18 - 1] = communicator.size() > 1 ? 3 : 0; // Whether each rank gives a share.
    data.icntl[31 - 1] = 1;                               // Discard the factors.
    data.n = static_cast<MUMPS_INT>(3 * pattern.n_nodes());
    data.nnz = data.nnz_loc = static_cast<MUMPS_INT8>(rows.size());
    data.irn = data.irn_loc = rows.data();
    data.jcn = data.jcn_loc = columns.data();
    data.a = data.a_loc = entries.data();
    if (run(1) < 0)
      throw std::runtime_error("MUMPS failed to analyze the matrix, with error " +
                               std::to_string(data.infog[0]) + ". Is there enough memory?");
  }
  Mumps(const Mumps &) = delete;
  Mumps &operator=(const Mumps &) = delete;
  ~Mumps() { run(-2); }

  int run(const int job)
  {
    const std::lock_guard lock(mumps_mutex());
    data.job = job;
    dmumps_c(&data);
    return data.infog[0];
  }

  DMUMPS_STRUC_C data{};
  std::vector<MUMPS_INT> rows;
  std::vector<MUMPS_INT> columns;
  std::vector<double> entries;
};

InertiaCounter::InertiaCounter(const BlockPattern &pattern, const Communicator &communicator)
  : pattern(pattern), communicator(communicator)
{
}

InertiaCounter::~InertiaCounter()
{
  if (mumps && !communicator.can_tear_down())
    static_cast<void>(mumps.release());
}

std::optional<unsigned int> InertiaCounter::count(const std::vector<double> &values)
{
  const std::size_t n = 3 * std::size_t(pattern.n_nodes());
  if (n <= largest_dense && communicator.size() == 1) {
    DenseMatrix dense(n, n);
    pattern.for_each_entry([&](const std::size_t i, const std::size_t j, const std::size_t k) {
      dense(i, j) = values[k];
    });
    return count_negative_eigenvalues(std::move(dense));
  }

  if (!mumps)
    mumps = std::make_unique<Mumps>(pattern, communicator);
  double *entry = mumps->entries.data();
  pattern.for_each_entry(
    [&](std::size_t, std::size_t, const std::size_t k) { *entry++ = values[k]; });
  const bool is_regular = factorize_with_retries([this](const int work_space) {
    mumps->data.icntl[14 - 1] = work_space;
    return mumps->run(2);
  });
  return is_regular ? std::optional<unsigned int>(mumps->data.infog[12 - 1]) : std::nullopt;
}
} // namespace cswp::internal
