#pragma once

#include "solver/linear/condensation.h"
#include "solver/problem.h"

namespace cswp::internal
{
/// A direct solver for the saddle-point matrix [K G; G^T 0] of a System.
class SaddleSolver
{
public:
  virtual ~SaddleSolver() = default;

  /// Also gives the @p sensitivities, the solutions for the negative load columns. False if the
  /// matrix is singular.
  virtual bool factorize(const System &system, DenseMatrix &sensitivities) = 0;

  /// Replaces each column by its solution. Threads may call this concurrently.
  virtual void solve(MatrixView columns) const = 0;

  /// The number of negative eigenvalues, or nothing if the matrix is singular.
  virtual std::optional<unsigned int> count_negative() = 0;
};

/// What the solvers of one problem share.
struct SolverPlan
{
  /// For the linear solver of @p options. @p is_inner marks the nodes to condense.
  SolverPlan(const Body &body, const Options &options, std::vector<bool> is_inner);

  /// For a solver that takes the whole matrix: its pattern, with the multipliers as two more nodes
  /// of each cell. Any other takes K.
  std::optional<BlockPattern> whole_pattern;
  std::optional<Condensation> condensation;
};

/// The problem's linear solver for @p pattern, applied after the @p condensation if there is one.
/// Both must outlive the solver.
std::unique_ptr<Factorization> make_factorization(const Problem &problem,
                                                  const BlockPattern &pattern,
                                                  const std::optional<Condensation> &condensation);

// The problem must outlive these solvers.
std::unique_ptr<SaddleSolver> make_bordered_solver(const Problem &problem);
std::unique_ptr<SaddleSolver> make_whole_solver(const Problem &problem);
} // namespace cswp::internal
