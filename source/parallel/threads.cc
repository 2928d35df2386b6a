#include "parallel/threads.h"

#include "base/control_groups.h"
#include "parallel/stopping.h"

#include <dlfcn.h>
#include <sched.h>

#include <algorithm>
#include <future>
#include <vector>

namespace cswp::internal
{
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
