#pragma once

#include "solver/linear/factorization.h"
#include "solver/problem.h"

namespace cswp::internal
{
/// The factorized saddle-point matrix [K G; G^T 0], with the sensitivities and the beam stiffness.
///
/// The six constraint rows are dense and K is singular, which suits no sparse or Cholesky solver.
/// So only K with springs at three nodes is factorized. The constraints, and nine more rows that
/// take the springs away again, are a border that is eliminated through its Schur complement.
class Tangent
{
public:
  explicit Tangent(const Problem &problem);

  /// Adds the springs to the system's matrix and factorizes it. False if it is singular.
  bool factorize(System &system);

  /// Replaces each column, of displacement and constraint rows, by its solution. A rigid section
  /// gives zeros.
  void solve(const Block &columns) const;

  /// Refines sensitivities and stiffness if rounding may have spoiled them. @p system is the one
  /// last factorized, at @p unknowns. False if they stay inaccurate.
  bool refine(const Unknowns &unknowns, const System &system);

  /// As solve(), for the unloaded section, and refined if the sensitivities had to be.
  void solve_at_rest(DenseMatrix &columns) const;

  /// The negative eigenvalues beyond the constraints' six, for the system last factorized.
  std::optional<unsigned int> count_unstable_modes(const System &system);

  /// Makes later solves one product with the inverse, where that is quicker.
  void prepare_for_many_solves();

  /// A bound on the share of rounding in the stiffness of the softest modes, at rest.
  double rounding(const System &system) const;

  bool is_factorized() const { return is_valid; }
  const DenseMatrix &sensitivities() const { return Y; }
  const Matrix6 &stiffness() const { return C; }

private:
  /// Also fills the sensitivities.
  bool factorize_bordered(System &system);

  /// Completes solutions with the block alone, given their right-hand sides for the border.
  void add_reactions(const Block &reduced, const Block &columns) const;

  /// Iterative refinement of @p solutions, whose strain rows stay fixed. Leaves their last
  /// residuals in @p product, and gives the largest error's energy relative to @p scales.
  double improve(const Unknowns &unknowns, const DenseMatrix &loads,
                 const std::vector<double> &scales, DenseMatrix &solutions,
                 DenseMatrix &product) const;

  Block border() const { return {solved.data(), n, schur.n_rows(), solved.n_columns()}; }

  const Problem &problem;
  std::size_t n;
  bool is_valid = false;
  bool is_ill_conditioned = false;
  std::unique_ptr<Factorization> factorization;
  InertiaCounter inertia;
  DenseMatrix solved; ///< The border, then the strain columns, solved with the block alone.
  DenseMatrix schur;
  DenseMatrix schur_inverse;
  DenseMatrix whole_inverse;
  DenseMatrix Y;
  Matrix6 C{};
};
} // namespace cswp::internal
