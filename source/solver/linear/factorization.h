#pragma once

#include <cswp/base/options.h>

#include "assembly/block_pattern.h"
#include "base/dense.h"
#include "parallel/communicator.h"

#include <memory>
#include <optional>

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

  /// As factorize(), but returns false, perhaps early, unless the matrix is positive definite.
  virtual bool factorize_positive(const std::vector<double> &values)
  {
    return factorize(values) && count_negative(values) == 0U;
  }

  /// Replaces each column by its solution. Threads may call this concurrently.
  virtual void solve(MatrixView columns) const = 0;

  /// The number of negative eigenvalues of the matrix last factorized, whose entries are @p values.
  /// Nothing if the matrix is singular.
  virtual std::optional<unsigned int> count_negative(const std::vector<double> &values) = 0;
};

/// The size of a matrix, and the entries beside its diagonal that hold all of a row.
struct Band
{
  std::size_t n_rows;
  unsigned int width;
};

/// The solver to use where @p options ask for one: never `automatic`. Starts MPI if that needs it.
/// Throws InputError if this build or this section rules it out, and adds to @p warnings if only
/// this process does.
LinearSolver choose_linear_solver(const Options &options, Band band,
                                  const Communicator &communicator,
                                  std::vector<std::string> &warnings);

/// The pattern must outlive the factorization.
std::unique_ptr<Factorization> make_factorization(LinearSolver kind, const BlockPattern &pattern,
                                                  const Communicator &communicator);

// Each solver has its own source file. The build has KLU from Amesos or from Amesos2, and may lack
// MUMPS.
std::unique_ptr<Factorization> make_band_factorization(const BlockPattern &pattern);
std::unique_ptr<Factorization> make_klu_factorization(const BlockPattern &pattern);
std::unique_ptr<Factorization> make_mumps_factorization(const BlockPattern &pattern,
                                                        const Communicator &communicator);
} // namespace cswp::internal
