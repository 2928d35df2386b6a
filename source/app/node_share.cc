#include "app/node_share.h"

#include "base/control_groups.h"
#include "base/limits.h"
#include "base/strings.h"
#include "parallel/communicator.h"
#include "parallel/launcher.h"

#include <mpi.h>

#include <sched.h>

#include <algorithm>
#include <cstring>

namespace cswp::internal
{
namespace
{
/// Asks for every core, and sees which ones the system grants. Then binds to @p own again.
unsigned int count_unbound_cores(const cpu_set_t &own)
{
  cpu_set_t granted;
  std::memset(&granted, 0xFF, sizeof(granted));
  if (sched_setaffinity(0, sizeof(granted), &granted) != 0)
    return CPU_COUNT(&own);
  sched_getaffinity(0, sizeof(granted), &granted);
  sched_setaffinity(0, sizeof(own), &own);
  return CPU_COUNT(&granted);
}
} // namespace

NodeShare NodeShare::find()
{
  cpu_set_t own;
  CPU_ZERO(&own);
  sched_getaffinity(0, sizeof(own), &own);
  cpu_set_t all = own;
  int n_ranks = 1;
  if (Communicator::world().size() > 1) {
    MPI_Comm node = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
    MPI_Comm_size(node, &n_ranks);
    MPI_Allreduce(&own, &all, sizeof(own), MPI_BYTE, MPI_BOR, node);
    MPI_Comm_free(&node);
  }

  NodeShare share;
  share.n_ranks = n_ranks;
  share.n_bound_cores = CPU_COUNT(&all);
  // Only mpirun binds without being asked. A user who binds with taskset or Slurm intends the
  // binding.
  const Launch launch = Launch::find();
  const bool is_bound_unasked =
    launch.is_open_mpi && launch.n_tasks == Communicator::world().size();
  share.n_node_cores = is_bound_unasked ? count_unbound_cores(own) : share.n_bound_cores;
  share.quota = GroupLimits::read().cores;
  const auto n_usable =
    static_cast<int>(std::min<double>(share.n_bound_cores, std::ceil(share.quota)));
  share.n_cores = std::max(1, std::min(CPU_COUNT(&own), n_usable / n_ranks));
  share.memory = limits::available_memory() / n_ranks;
  return share;
}

std::optional<std::string>
NodeShare::note_on_threads(const std::optional<unsigned int> requested) const
{
  if (requested && *requested <= n_cores)
    return {};
  const std::string effect =
    requested ? count_of(*requested, "thread") + " share " + count_of(n_cores, "core") +
                  (n_ranks > 1 ? " in each rank" : "")
              : (n_ranks > 1 ? "Each rank runs " : "cswp runs ") + count_of(n_cores, "thread");
  if (std::ceil(quota) < n_bound_cores)
    return effect + ", because the container or job has the processor time of only " +
           to_text(quota, 3) + " of the " + count_of(n_bound_cores, "core") +
           ". To run faster, raise its CPU limit.";
  if (n_bound_cores < n_node_cores && n_bound_cores < quota)
    return effect + ", because mpirun has bound this run to " + std::to_string(n_bound_cores) +
           " of the node's " + count_of(n_node_cores, "core") +
           ". If you may use the other cores, start more ranks or give mpirun --bind-to none.";
  if (requested)
    return effect + ". Lower --threads, or ask for more cores, as with srun --cpus-per-task.";
  return {};
}
} // namespace cswp::internal
