#include "parallel/communicator.h"

#include "base/assertions.h"
#include "parallel/mpi_session.h"

#include <mpi.h>

#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <limits>

namespace cswp::internal
{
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
  Assert(mpi_is_running(), dealii::ExcInternalError());
  return MPI_Comm_c2f(n_ranks > 1 ? MPI_COMM_WORLD : MPI_COMM_SELF);
}

void Communicator::sum(double *const values, const std::size_t n) const
{
  if (n_ranks == 1)
    return;
  AssertIndexRange(n, std::size_t(std::numeric_limits<int>::max()));
  const int count = static_cast<int>(n);
  MPI_Reduce(is_root() ? MPI_IN_PLACE : values, is_root() ? values : nullptr, count, MPI_DOUBLE,
             MPI_SUM, 0, MPI_COMM_WORLD);
  broadcast(values, n);
}

double Communicator::max(const double value) const
{
  if (n_ranks == 1)
    return value;
  std::array<double, 2> both = {value, std::isnan(value) ? 1. : 0.};
  MPI_Allreduce(MPI_IN_PLACE, both.data(), 2, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  return both[1] > 0 ? std::nan("") : both[0];
}

void Communicator::broadcast(double *const values, const std::size_t n) const
{
  AssertIndexRange(n, std::size_t(std::numeric_limits<int>::max()));
  if (n_ranks > 1)
    MPI_Bcast(values, static_cast<int>(n), MPI_DOUBLE, 0, MPI_COMM_WORLD);
}

void Communicator::broadcast(std::string &text, const unsigned int from) const
{
  if (n_ranks == 1)
    return;
  std::uint64_t length = text.size();
  MPI_Bcast(&length, 1, MPI_UINT64_T, static_cast<int>(from), MPI_COMM_WORLD);
  text.resize(length);
  MPI_Bcast(text.data(), static_cast<int>(length), MPI_CHAR, static_cast<int>(from),
            MPI_COMM_WORLD);
}

std::string Communicator::first_text(std::string text) const
{
  if (const double first = min(text.empty() ? n_ranks : my_rank); first < n_ranks)
    broadcast(text, static_cast<unsigned int>(first));
  return text;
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
