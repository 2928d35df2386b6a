#pragma once

#include <cstddef>
#include <string>
#include <utility>

namespace cswp::internal
{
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

  /// This rank's part of @p n things in a row: the first, and the one past its last.
  std::pair<std::size_t, std::size_t> share_of(const std::size_t n) const
  {
    return {n * my_rank / n_ranks, n * (my_rank + 1) / n_ranks};
  }

  /// The Fortran handle of the MPI communicator. MPI must be running.
  int handle() const;

  /// Leaves the same bits on every rank, so that all take the same decisions.
  void sum(double *values, std::size_t n) const;
  double max(double value) const; ///< NaN if it is on any rank.
  double min(const double value) const { return -max(-value); }

  /// From the root.
  void broadcast(double *values, std::size_t n) const;
  void broadcast(std::string &text, unsigned int from = 0) const;

  /// The @p text of the lowest rank whose text is not empty, on every rank.
  std::string first_text(std::string text) const;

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
