#include "parallel/threads.h"

#include <deal.II/base/multithread_info.h>
#include <deal.II/base/thread_management.h>

namespace cswp::internal
{
void run_in_parallel(const unsigned int n_threads, const std::function<void()> &work)
{
  dealii::MultithreadInfo::set_thread_limit(n_threads);
  dealii::Threads::TaskGroup<void> tasks;
  for (unsigned int thread = 0; thread < n_threads; ++thread)
    tasks += dealii::Threads::new_task(work);
  tasks.join_all();
}
} // namespace cswp::internal
