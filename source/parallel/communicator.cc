#include "parallel/communicator.h"

#include <mpi.h>

#include <cstdint>
#include <cstdlib>
#include <exception>

namespace cswp::internal
{
namespace
{
bool mpi_is_running()
{
  int started = 0;
  int ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  return started != 0 && ended == 0;
}
} // namespace

void ensure_mpi()
{
  static std::once_flag once;
  std::call_once(once, [] {
    if (mpi_is_running())
      return;
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_MULTIPLE, &provided);
    std::atexit([] {
      if (mpi_is_running())
        MPI_Finalize();
    });
  });
}

std::mutex &mumps_mutex()
{
  static std::mutex mutex;
  return mutex;
}

Communicator Communicator::world()
{
  int rank = 0;
  int size = 1;
  if (mpi_is_running()) {
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
  }
  Communicator result;
  result.my_rank = rank;
  result.n_ranks = size;
  return result;
}

int Communicator::handle() const
{
  return MPI_Comm_c2f(n_ranks > 1 ? MPI_COMM_WORLD : MPI_COMM_SELF);
}

void Communicator::sum(double *const values, const std::size_t n) const
{
  if (n_ranks == 1)
    return;
  const int count = static_cast<int>(n);
  MPI_Reduce(is_root() ? MPI_IN_PLACE : values, is_root() ? values : nullptr, count, MPI_DOUBLE,
             MPI_SUM, 0, MPI_COMM_WORLD);
  broadcast(values, n);
}

double Communicator::max(double value) const
{
  if (n_ranks > 1)
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  return value;
}

void Communicator::broadcast(double *const values, const std::size_t n) const
{
  if (n_ranks > 1)
    MPI_Bcast(values, static_cast<int>(n), MPI_DOUBLE, 0, MPI_COMM_WORLD);
}

void Communicator::broadcast(std::string &text) const
{
  if (n_ranks == 1)
    return;
  std::uint64_t length = text.size();
  MPI_Bcast(&length, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
  text.resize(length);
  MPI_Bcast(text.data(), static_cast<int>(length), MPI_CHAR, 0, MPI_COMM_WORLD);
}

bool Communicator::can_tear_down() const
{
  return mpi_is_running() && (n_ranks == 1 || std::uncaught_exceptions() == 0);
}

void Communicator::abort(const int exit_code)
{
  if (mpi_is_running())
    MPI_Abort(MPI_COMM_WORLD, exit_code);
  std::_Exit(exit_code);
}
} // namespace cswp::internal
