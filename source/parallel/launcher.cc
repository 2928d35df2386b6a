#include "parallel/launcher.h"

#include "base/strings.h"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace cswp::internal
{
namespace
{
/// The environment variables in which a launcher counts its tasks. An empty name is never set.
struct TaskVariables
{
  const char *size;
  const char *index;
};

/// The innermost launcher comes first: mpirun within a Slurm job passes on Slurm's variables too,
/// and those then count nodes. SLURM_NTASKS is of no use, since a batch script has it as well.
constexpr std::array<TaskVariables, 9> task_variables = {
  {{"OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK"},
   {"MV2_COMM_WORLD_SIZE", "MV2_COMM_WORLD_RANK"},
   {"PMI_SIZE", "PMI_RANK"},
   {"JSM_NAMESPACE_SIZE", "JSM_NAMESPACE_RANK"},
   {"FLUX_JOB_SIZE", "FLUX_TASK_RANK"},
   {"SLURM_STEP_NUM_TASKS", "SLURM_PROCID"},
   {"", "PMIX_RANK"},
   {"", "PALS_RANKID"},
   {"", "ALPS_APP_PE"}}};

std::optional<unsigned int> count_in(const char *const variable)
{
  const char *const text = std::getenv(variable);
  const long long count = text != nullptr ? to_integer(text).value_or(-1) : -1;
  return count >= 0 && count < (1LL << 31) ? std::optional<unsigned int>(count) : std::nullopt;
}
} // namespace

Launch Launch::find()
{
  Launch launch;
  for (const char *const mark : {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK", "PMI_SIZE",
                                 "PMI_PORT", "MV2_COMM_WORLD_SIZE", "PALS_RANKID", "ALPS_APP_PE"})
    launch.offers_mpi = launch.offers_mpi || std::getenv(mark) != nullptr;
  launch.is_open_mpi = std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr;

  for (const auto &[size, index] : task_variables) {
    const std::optional<unsigned int> n_tasks = count_in(size);
    if (!n_tasks && *size != 0)
      continue;
    const std::optional<unsigned int> task = count_in(index);
    if (!n_tasks && !task)
      continue;
    // The shell of "srun --pty -n 8 bash" runs once, and what is typed there has no peers.
    const bool is_shell = index == std::string_view("SLURM_PROCID") && task == 0U &&
                          std::getenv("SLURM_PTY_PORT") != nullptr;
    launch.knows_size = n_tasks.has_value();
    launch.task = task.value_or(0);
    launch.n_tasks = is_shell ? 1 : n_tasks.value_or(launch.task + 1);
    launch.evidence = n_tasks ? size + ("=" + std::to_string(*n_tasks))
                              : index + ("=" + std::to_string(launch.task));
    break;
  }
  return launch;
}

bool Launch::is_sign(const std::string &name) const
{
  const auto starts_with = [&](const std::string_view prefix) {
    return name.rfind(prefix, 0) == 0;
  };
  // Open MPI's parameters are the user's, unless mpirun has put its addresses among them.
  if (starts_with("OMPI_MCA_") && !is_open_mpi)
    return false;
  constexpr std::array<std::string_view, 13> prefixes = {
    "OMPI_", "ORTE_", "PRTE_", "PMIX_", "PMI_",  "MV2_COMM_", "HYDRA_",
    "SLURM", "FLUX_", "JSM_",  "PALS_", "ALPS_", "MPI_LOCAL"};
  // These parameters say where the library's own parts are, and which of them work on this system.
  constexpr std::array<std::string_view, 5> settings = {
    "OMPI_MCA_mca_", "OMPI_MCA_opal_", "OMPI_MCA_plm_rsh_", "PMIX_MCA_", "PMIX_INSTALL_PREFIX"};
  return std::any_of(prefixes.begin(), prefixes.end(), starts_with) &&
         std::none_of(settings.begin(), settings.end(), starts_with);
}
} // namespace cswp::internal
