#pragma once

#include "assembly/wave_matrices.h"
#include "solver/linear/condensation.h"
#include "solver/problem.h"

#include <complex>

namespace cswp::internal
{
/// Waves, a column each, with three rows a node.
using ComplexMatrix =
  Eigen::Matrix<std::complex<double>, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// How waves are stored as real vectors, so that the solvers for real symmetric matrices can be
/// used. Each node has the real part of (w1, w2, w3 / i), and a twin has the imaginary part unless
/// the states are mirrored. Threads share it.
struct WaveLayout
{
  WaveLayout(const Problem &problem, bool is_mirrored);

  DenseMatrix to_real(const ComplexMatrix &waves) const;
  ComplexMatrix to_complex(const ConstMatrixView &columns) const;

  /// The row of a displacement's real or imaginary part.
  Eigen::Index row(const Eigen::Index displacement, const Eigen::Index part) const
  {
    return 3 * (displacement / 3 * n_parts + part) + displacement % 3;
  }

  const Problem &problem;
  Eigen::Index n_parts;
  BlockPattern pattern;
  std::optional<Condensation> condensation;
};

/// K(k) at one state and one wavenumber, in a WaveLayout, which must outlive it.
class WaveMatrix
{
public:
  enum class Form
  {
    assembled,
    /// For a long wave, whose nearly rigid motions are softer than the rounding in the assembled
    /// matrix. It is factorized with springs, which are then taken away point by point.
    precise,
    held ///< The Pins' springs stay.
  };

  explicit WaveMatrix(const WaveLayout &layout);

  /// Returns false unless the matrix is positive definite. Only then can solve() be used.
  bool factorize(std::shared_ptr<const WaveMatrices> matrices, double k, Form form);

  void solve(MatrixView columns) const;
  DenseMatrix times(const ConstMatrixView &columns) const;

  const WaveLayout &layout;

private:
  /// Fills the values, with K0 multiplied by @p share.
  void fill(double k, double share);
  bool remove_springs();

  std::unique_ptr<Factorization> factorization;
  std::shared_ptr<const WaveMatrices> matrices;
  Form form = Form::assembled;
  std::vector<double> values; ///< If it is precise, without K0.
  /// The true inverse is the factorized one plus deflections * correction * deflections^T.
  DenseMatrix deflections;
  DenseMatrix correction;
};
} // namespace cswp::internal
