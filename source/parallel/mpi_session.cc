#include "parallel/mpi_session.h"

#include "base/assertions.h"
#include "parallel/child_process.h"
#include "parallel/launcher.h"

#include <mpi.h>

#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <map>

namespace cswp::internal
{
namespace
{
/// The process that may take the place which a launcher has given. A forked child is another one.
pid_t launched_process = getpid();

std::map<std::string, std::string> environment()
{
  std::map<std::string, std::string> variables;
  for (char *const *entry = environ; *entry != nullptr; ++entry)
    if (const std::string line = *entry; line.find('=') != std::string::npos)
      variables.emplace(line.substr(0, line.find('=')), line.substr(line.find('=') + 1));
  return variables;
}

/// Slurm's PMI-1 and PMI-2 are optional parts of Open MPI, which aborts if it lacks them.
bool speaks_launchers_protocol()
{
#ifdef OPEN_MPI
  if (std::getenv("SLURM_STEP_ID") == nullptr || std::getenv("PMIX_RANK") != nullptr ||
      std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr)
    return true;
  // Each part has a parameter. Asking for one loads all parts, so that is left to a child.
  const auto find_part = []() -> std::string {
    int ignored = 0;
    MPI_T_init_thread(MPI_THREAD_SINGLE, &ignored);
    for (const char *const part : {"pmix_s1_priority", "pmix_s2_priority", "pmix_cray_priority"})
      if (MPI_T_cvar_get_index(part, &ignored) == MPI_SUCCESS)
        return part;
    return "none";
  };
  return run_in_child(find_part) != "none";
#else
  return true;
#endif
}

void start_mpi()
{
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_MULTIPLE, &provided);
}

/// A lone process has no use for a daemon or a search for networks. MPI must not see a launcher
/// either: it would abort if it cannot reach that, and a task can join only once, though it may run
/// many programs. The environment is restored, or each child would take Open MPI's marks for its
/// own.
void start_mpi_alone()
{
  const std::map<std::string, std::string> before = environment();
  const Launch launch = Launch::find();
  for (const auto &[name, value] : before)
    if (launch.is_sign(name))
      unsetenv(name.c_str());
  setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
  setenv("OMPI_MCA_pml", "ob1", 0);
  setenv("OMPI_MCA_btl", "self", 0);
  start_mpi();
  for (const auto &[name, value] : environment())
    if (before.count(name) == 0)
      unsetenv(name.c_str());
  for (const auto &[name, value] : before)
    if (const char *const now = std::getenv(name.c_str()); now == nullptr || now != value)
      setenv(name.c_str(), value.c_str(), 1);
}
} // namespace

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
  if (getpid() == launched_process && Launch::find().has_peers() && speaks_launchers_protocol())
    start_mpi();
  else
    start_mpi_alone();
  for (std::size_t k = 0; k < signals.size(); ++k)
    sigaction(signals[k], &handlers[k], nullptr);

  // A forked child inherits this handler, but not the threads of MPI that it would wait for.
  static const pid_t owner = getpid();
  std::atexit([] {
    if (getpid() == owner && mpi_is_running())
      MPI_Finalize();
  });
}

void ignore_launcher()
{
  launched_process = 0;
}

bool mpi_serves_other_threads()
{
  int level = MPI_THREAD_SINGLE;
  if (mpi_is_running())
    MPI_Query_thread(&level);
  return level >= MPI_THREAD_SERIALIZED;
}

ForkSafeMutex &mumps_mutex()
{
  // Never destroyed, since a caller's static section may outlive it.
  static auto *const mutex = new ForkSafeMutex;
  return *mutex;
}
} // namespace cswp::internal
