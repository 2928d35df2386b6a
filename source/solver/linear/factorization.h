#pragma once

#include "assembly/body.h"
#include "parallel/communicator.h"

namespace cswp::internal
{
/// A direct solver for a symmetric matrix in a fixed pattern, which is analyzed once. With several
/// ranks, the matrix is the sum of theirs and the vectors are whole on each.
class Factorization
{
public:
  virtual ~Factorization() = default;

  /// False if the matrix is singular.
  virtual bool factorize(const std::vector<double> &values) = 0;

  /// Replaces each column by its solution. Threads may call this at once.
  virtual void solve(const Block &columns) const = 0;

  /// Whether the factorization itself has shown that the matrix is positive definite.
  virtual bool proves_positive() const { return false; }
};

/// @p bandwidth is the number of scalar entries beside the diagonal.
std::unique_ptr<Factorization> make_band_factorization(const BlockPattern &pattern,
                                                       unsigned int bandwidth);
std::unique_ptr<Factorization> make_amesos_factorization(const BlockPattern &pattern,
                                                         LinearSolver kind,
                                                         const Communicator &communicator);

/// MUMPS's settings ICNTL(i), for solving and for counting alike: silent; no choice that depends
/// on the values at analysis, so that results do not depend on which state came first; the AMF
/// ordering of whole nodes, which is quick and repeatable; and no ScaLAPACK root, which would hide
/// pivots.
constexpr std::array<std::pair<int, int>, 12> mumps_settings = {{{1, -1},
                                                                 {2, -1},
                                                                 {3, -1},
                                                                 {4, 0},
                                                                 {6, 0},
                                                                 {7, 2},
                                                                 {8, 0},
                                                                 {12, 1},
                                                                 {13, 1},
                                                                 {14, 30},
                                                                 {15, -3},
                                                                 {28, 1}}};

/// Runs a MUMPS factorization, again with more work space while that is what it lacks. @p attempt
/// takes ICNTL(14) and gives INFOG(1). False if the matrix is singular; other errors throw.
bool factorize_with_retries(const std::function<int(int)> &attempt);

/// Counts the negative eigenvalues of a symmetric matrix, which Amesos cannot.
class InertiaCounter
{
public:
  InertiaCounter(const BlockPattern &pattern, const Communicator &communicator);
  ~InertiaCounter();

  /// Nothing if the matrix is singular.
  std::optional<unsigned int> count(const std::vector<double> &values);

private:
  struct Mumps;

  const BlockPattern &pattern;
  Communicator communicator;
  std::unique_ptr<Mumps> mumps;
};
} // namespace cswp::internal
