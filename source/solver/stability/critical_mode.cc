#include "solver/stability/critical_mode.h"

namespace cswp::internal
{
DenseVector softest_mode(const Tangent &tangent, const Control &control)
{
  // Inverse iteration, from a start with no symmetry.
  const DenseMatrix &Y = tangent.sensitivities();
  const Eigen::Index n = Y.rows() - Layout::n_multipliers;
  DenseVector mode(Y.rows());
  for (Eigen::Index i = 0; i < n; ++i)
    mode[i] = std::sin(static_cast<double>(i * i + 1));
  for (unsigned int pass = 0; pass < 4; ++pass) {
    mode.tail(Layout::n_multipliers).setZero();
    const DenseVector forces = control.values(DenseVector::Zero(Y.cols()), Y.transpose() * mode);
    tangent.solve(as_column(mode));
    mode += Y * control.load_change(forces, tangent.stiffness());
    mode /= max_norm(mode.head(n)) + 1e-300;
  }
  return mode.head(n);
}
} // namespace cswp::internal
