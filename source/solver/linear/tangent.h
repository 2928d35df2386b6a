#pragma once

#include "solver/problem.h"

namespace cswp::internal
{
class SaddleSolver;

/// The factorized saddle-point matrix [K G; G^T 0], with the sensitivities and the stiffness.
///
/// All else needs a factorize() that succeeded, and refers to the system of that.
class Tangent
{
public:
  explicit Tangent(const Problem &problem);
  Tangent(const Tangent &) = delete;
  Tangent &operator=(const Tangent &) = delete;
  ~Tangent();

  /// False if the matrix is singular.
  bool factorize(const System &system);
  bool is_factorized() const { return is_valid; }

  /// Replaces each column, of displacement and constraint rows, by its solution. A rigid section
  /// gives zeros.
  void solve(MatrixView columns) const;

  /// Near a critical point of a slender section, the matrix's rounding exceeds the stiffness of its
  /// softest modes. Gives those modes their true stiffness, in all that follows. The system was
  /// assembled at @p unknowns, after @p previous. False if the result is singular.
  bool correct_soft_modes(const System &system, const Unknowns &unknowns, const Unknowns *previous);

  /// Refines sensitivities and stiffness if rounding may have spoiled them. The system was
  /// assembled at @p unknowns. False if they stay inaccurate.
  bool refine(const Unknowns &unknowns);

  /// As solve(), for the unloaded section, and refined if the sensitivities had to be.
  void solve_at_rest(DenseMatrix &columns) const;

  /// The negative eigenvalues beyond the constraints' six.
  std::optional<unsigned int> count_unstable_modes();

  /// Makes later solves of one column a product with the inverse, where that is quicker.
  void prepare_for_many_solves();

  /// An estimate of the relative rounding error in the stiffness of the softest modes of the
  /// unloaded section.
  double rounding() const;

  /// The sensitivities of displacements and multipliers, with one column per load.
  const DenseMatrix &sensitivities() const { return Y; }
  /// The conjugates' derivatives with respect to the loads.
  const DenseMatrix &stiffness() const { return C; }

private:
  /// The energy that a rounding of the diagonal would give each column of displacements, divided by
  /// the column's true energy. Returns the largest ratio.
  double estimate_rounding(const ConstMatrixView &columns, const DenseVector &true_energies) const;

  /// The size of the stiffness for each load. The stiffness for a pressure or the temperature may
  /// be zero, so the size of its warping part is added.
  DenseVector stiffness_scales() const;

  /// Iterative refinement of @p solutions, whose load rows stay fixed. Leaves their last
  /// residuals in @p product, and gives the largest error's energy relative to @p scales.
  double improve(const Unknowns &unknowns, const DenseMatrix &forces, const DenseVector &scales,
                 DenseMatrix &solutions, DenseMatrix &product) const;

  const Problem &problem;
  const Layout &layout;
  bool is_valid = false;
  bool is_ill_conditioned = false;
  std::unique_ptr<SaddleSolver> solver; ///< Null for a rigid section.
  DenseVector diagonal;                 ///< The magnitudes of K's diagonal, from this rank's cells.
  DenseMatrix whole_inverse;
  /// The true inverse is the factorized one plus modes * correction * modes^T. Both are empty if
  /// there is no correction.
  DenseMatrix soft_modes;
  DenseMatrix soft_correction;
  int n_negative_gained = 0; ///< The negative eigenvalues that #soft_correction adds.
  DenseMatrix Y;
  DenseMatrix C;
  DenseVector rigid_diagonal;
};
} // namespace cswp::internal
