#include "parallel/communicator.h"

#include "base/assertions.h"

#include <mpi.h>

#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <limits>
#include <map>

namespace cswp::internal
{
namespace
{
std::map<std::string, std::string> environment()
{
  std::map<std::string, std::string> variables;
  for (char *const *entry = environ; *entry != nullptr; ++entry)
    if (const std::string line = *entry; line.find('=') != std::string::npos)
      variables.emplace(line.substr(0, line.find('=')), line.substr(line.find('=') + 1));
  return variables;
}

void start_mpi()
{
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_MULTIPLE, &provided);
}

/// A lone process has no use for a daemon or a search for networks. And Open MPI's marks must not
/// stay in the environment, where each child would take them for its own.
void start_mpi_alone()
{
  const std::map<std::string, std::string> before = environment();
  setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
  setenv("OMPI_MCA_pml", "ob1", 0);
  setenv("OMPI_MCA_btl", "self", 0);
  start_mpi();
  for (const auto &[name, value] : environment())
    if (before.count(name) == 0)
      unsetenv(name.c_str());
}
} // namespace

bool is_launched_rank()
{
  const std::array<const char *, 6> marks = {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK",   "PMI_RANK",
                                             "MV2_COMM_WORLD_SIZE",  "PALS_RANKID", "ALPS_APP_PE"};
  return std::any_of(marks.begin(), marks.end(),
                     [](const char *const name) { return std::getenv(name) != nullptr; });
}

bool mpi_is_running()
{
  int started = 0;
  int ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  return started != 0 && ended == 0;
}

bool mpi_is_available()
{
  int started = 0;
  MPI_Initialized(&started);
  return started != 0 ? mpi_is_running() : syscall(SYS_gettid) == getpid();
}

void ensure_mpi()
{
  Assert(mpi_is_available(), dealii::ExcInternalError());
  if (mpi_is_running())
    return;
  // MPI installs handlers to print a stack on a crash, but the signals are the caller's.
  constexpr std::array<int, 5> signals = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
  std::array<struct sigaction, signals.size()> handlers{};
  for (std::size_t k = 0; k < signals.size(); ++k)
    sigaction(signals[k], nullptr, &handlers[k]);
  if (is_launched_rank())
    start_mpi();
  else
    start_mpi_alone();
  for (std::size_t k = 0; k < signals.size(); ++k)
    sigaction(signals[k], &handlers[k], nullptr);
  std::atexit([] {
    if (mpi_is_running())
      MPI_Finalize();
  });
}

bool mpi_serves_other_threads()
{
  int level = MPI_THREAD_SINGLE;
  if (mpi_is_running())
    MPI_Query_thread(&level);
  return level >= MPI_THREAD_SERIALIZED;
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
