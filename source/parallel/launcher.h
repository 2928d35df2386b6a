#pragma once

#include <string>

namespace cswp::internal
{
/// What the environment tells of the launcher, such as mpirun or srun, that started this process.
struct Launch
{
  /// Reads this process's environment. With no launcher, the process is task 0 of 1 without MPI.
  static Launch find();

  /// Whether MPI, once started, would try to join other processes.
  bool has_peers() const { return offers_mpi && (n_tasks > 1 || !knows_size); }

  /// Whether an MPI library may take the environment variable @p name as a sign of a launcher.
  bool is_sign(const std::string &name) const;

  bool offers_mpi = false;  ///< The launcher has a service through which ranks find each other.
  bool knows_size = false;  ///< If not, n_tasks is only a lower bound.
  bool is_open_mpi = false; ///< The launcher is Open MPI's mpirun, which binds by default.
  unsigned int task = 0;
  unsigned int n_tasks = 1;
  std::string evidence; ///< The variable that gives n_tasks, as "NAME=value".
};
} // namespace cswp::internal
