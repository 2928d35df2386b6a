#pragma once

#include <cstddef>
#include <mutex>
#include <string>

namespace cswp::internal
{
/// Starts MPI unless it runs already, and then ends it at exit. Small serial runs never call this,
/// which saves them most of their time.
void ensure_mpi();

/// Held around calls to MUMPS, which is not safe from two threads at once.
std::mutex &mumps_mutex();

/// The ranks that work on one thing: this one alone, or all. One alone makes no MPI call.
class Communicator
{
public:
  Communicator() = default;

  /// All ranks, or this one if MPI is not running.
  static Communicator world();

  unsigned int rank() const { return my_rank; }
  unsigned int size() const { return n_ranks; }
  bool is_root() const { return my_rank == 0; }

  /// The Fortran handle of the MPI communicator. MPI must be running.
  int handle() const;

  /// Leaves the same bits on every rank, so that all take the same decisions.
  void sum(double *values, std::size_t n) const;
  double max(double value) const;
  double min(const double value) const { return -max(-value); }

  /// From the root.
  void broadcast(double *values, std::size_t n) const;
  void broadcast(std::string &text) const;

  /// Whether all can be expected to release something together: MPI still runs, and no error is
  /// under way that the others may not share. If not, it is better left to the end of the process.
  bool can_tear_down() const;

  /// Ends all ranks at once.
  [[noreturn]] static void abort(int exit_code);

private:
  unsigned int my_rank = 0;
  unsigned int n_ranks = 1;
};
} // namespace cswp::internal
