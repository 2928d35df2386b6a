#include "parallel/threads.h"

#include "base/control_groups.h"
#include "parallel/stopping.h"

#include <dlfcn.h>
#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <future>
#include <vector>

namespace cswp::internal
{
namespace
{
/// A forked child lacks deal.II's worker threads, and one of them may have held a lock. With a
/// limit of one thread, deal.II runs its tasks at once. MultithreadInfo::set_thread_limit() would
/// itself wait for those threads, so this sets its variable n_max_threads.
void *const deal_ii_thread_limit =
  dlsym(RTLD_DEFAULT, "_ZN6dealii15MultithreadInfo13n_max_threadsE");
[[maybe_unused]] const int limits_threads_at_fork = pthread_atfork(nullptr, nullptr, [] {
  if (deal_ii_thread_limit != nullptr)
    *static_cast<unsigned int *>(deal_ii_thread_limit) = 1;
});
} // namespace

unsigned int n_available_cores()
{
  cpu_set_t cores;
  CPU_ZERO(&cores);
  sched_getaffinity(0, sizeof(cores), &cores);
  static const double quota = std::ceil(GroupLimits::read().cores);
  return static_cast<unsigned int>(std::clamp<double>(CPU_COUNT(&cores), 1, quota));
}

HeldSetting &serial_blas()
{
  static const auto kind =
    reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, "openblas_get_parallel"));
  static const auto get =
    reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, "openblas_get_num_threads"));
  static const auto set =
    reinterpret_cast<void (*)(int)>(dlsym(RTLD_DEFAULT, "openblas_set_num_threads"));
  // Only kind 1 has threads of its own. With OpenMP the count is the caller's, thread by thread.
  static const bool has_threads =
    kind != nullptr && get != nullptr && set != nullptr && kind() == 1;
  static HeldSetting setting([] { return has_threads ? get() : 1; }, set, 1);
  return setting;
}

void run_in_parallel(const unsigned int n_threads, const std::function<void()> &work)
{
  std::vector<std::future<void>> others;
  for (unsigned int thread = 1; thread < n_threads; ++thread)
    others.push_back(std::async(std::launch::async, with_stop_condition(work)));
  work();
}
} // namespace cswp::internal
