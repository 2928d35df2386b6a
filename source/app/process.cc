#include "app/process.h"

#include <cswp/base/errors.h>

#include "app/console.h"
#include "base/deal_ii_builds.h"
#include "parallel/communicator.h"
#include "parallel/launcher.h"
#include "parallel/mpi_session.h"

#include <mpi.h>

#include <dlfcn.h>
#include <malloc.h>
#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <csignal>
#include <iostream>
#include <memory>
#include <thread>

namespace cswp::internal
{
namespace
{
std::atomic<bool> stop_requested = false;

/// A separate communicator, so that ranks can agree on an error during any other communication.
MPI_Comm error_communicator = MPI_COMM_NULL;

void request_stop(const int signal)
{
  stop_requested = true;
  if (signal == SIGINT)
    std::signal(SIGINT, SIG_DFL);
}

/// Open MPI's own wait spins, which would take a core from a rank that works.
bool wait_quietly(MPI_Request &request, const double seconds)
{
  const auto start = std::chrono::steady_clock::now();
  for (int is_done = 0;
       std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() < seconds;) {
    MPI_Test(&request, &is_done, MPI_STATUS_IGNORE);
    if (is_done != 0)
      return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return false;
}

std::string describe_lone_task(const Launch &launch)
{
  std::string library(MPI_MAX_LIBRARY_VERSION_STRING, 0);
  int length = 0;
  MPI_Get_library_version(library.data(), &length);
  library.resize(std::min<std::size_t>(length, library.find_first_of(",\n")));
  return "Several tasks were started (" + launch.evidence +
         "), but they have not joined one MPI world, so each would solve the whole problem and "
         "write the same files. Start cswp with the mpirun of its own MPI library (" +
         library +
         "), or with srun --mpi=pmix; srun --mpi=list shows the choices. If each task has its own "
         "problem and its own output folder, add --no-mpi.";
}
} // namespace

void set_up_process()
{
  // A full quota or a closed pipe must not kill a run without a message.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
  // States run side by side, and results must not depend on BLAS's thread count.
  for (const char *const name : {"openblas_set_num_threads", "MKL_Set_Num_Threads"})
    if (void *const function = dlsym(RTLD_DEFAULT, name))
      reinterpret_cast<void (*)(int)>(function)(1);
  // HDF5 fails where the file system has no locks. It needs none: no one else knows the file's name
  // until that is finished.
  setenv("HDF5_USE_FILE_LOCKING", "FALSE", 1);
}

void join_other_tasks()
{
  const Launch launch = Launch::find();
  if (launch.has_peers()) {
    // Ranks that are all on one node have no use for the search for networks, which takes 0.3 s.
    const char *const n_all = std::getenv("OMPI_COMM_WORLD_SIZE");
    const char *const n_here = std::getenv("OMPI_COMM_WORLD_LOCAL_SIZE");
    if (n_all != nullptr && n_here != nullptr && std::string_view(n_all) == n_here)
      setenv("OMPI_MCA_pml", "ob1", 0);
    ensure_mpi();
    MPI_Comm_dup(MPI_COMM_WORLD, &error_communicator);
  }
  if (launch.n_tasks > 1 && Communicator::world().size() == 1)
    throw InputError(describe_lone_task(launch));
}

StopCondition catch_stop_signals()
{
  std::signal(SIGTERM, request_stop);
  std::signal(SIGINT, request_stop);
  return StopCondition([] { return stop_requested.load(); });
}

void prefer_huge_pages([[maybe_unused]] const double n_bytes)
{
#ifdef __GLIBC__
  // With these settings the block stays in the heap when it is freed, and keeps the advice.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  constexpr std::size_t page = 2U << 20U;
  const std::size_t size = static_cast<std::size_t>(n_bytes) / page * page;
  const std::unique_ptr<void, void (*)(void *)> block(std::aligned_alloc(page, size), std::free);
  if (block)
    madvise(block.get(), size, MADV_HUGEPAGE);
#endif
}

void on_root(const std::function<void()> &work)
{
  const Communicator world = Communicator::world();
  if (world.size() == 1) {
    work();
    return;
  }
  std::string error; // The error's kind as one letter, then its message.
  try {
    if (world.is_root())
      work();
  } catch (const InputError &caught) {
    error = std::string("I") + caught.what();
  } catch (const std::exception &caught) {
    error = std::string("R") + caught.what();
  }
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibarrier(MPI_COMM_WORLD, &request);
  wait_quietly(request, std::numeric_limits<double>::infinity());
  world.broadcast(error);
  if (!error.empty() && error[0] == 'I')
    throw InputError(error.substr(1));
  if (!error.empty())
    throw std::runtime_error(error.substr(1));
}

ExitCode end_with_error(const std::string &message, const ExitCode code)
{
  const Communicator world = Communicator::world();
  if (world.size() > 1) {
    // The waits differ, so that among ranks that failed together one prints and aborts first.
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibarrier(error_communicator, &request);
    if (!wait_quietly(request, 2 + 2 * std::log2(1. + world.rank()))) {
      std::cerr << "Error on rank " + std::to_string(world.rank()) + ": " + printable(message) +
                     "\n";
      Communicator::abort(code);
    }
  }
  if (world.is_root())
    std::cerr << "Error: " + printable(message) + "\n";
  // An orderly exit would crash, and hide the code.
  if (mixes_deal_ii_builds())
    Communicator::abort(code);
  return code;
}
} // namespace cswp::internal
