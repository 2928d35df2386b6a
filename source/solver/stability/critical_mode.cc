#include "solver/stability/critical_mode.h"

#include "base/eigenpairs.h"

namespace cswp::internal
{
DenseVector softest_mode(const Tangent &tangent, const Control &control)
{
  const DenseMatrix &Y = tangent.sensitivities();
  const Eigen::Index n = Y.rows() - Layout::n_multipliers;
  const auto deflection = [&](const DenseVector &forces) -> DenseVector {
    DenseVector result = DenseVector::Zero(Y.rows());
    result.head(n) = forces;
    const DenseVector conjugates =
      control.values(DenseVector::Zero(Y.cols()), Y.transpose() * result);
    tangent.solve(as_column(result));
    return (result + Y * control.load_change(conjugates, tangent.stiffness())).head(n);
  };
  // A rigid section has no deflection, and the mode of an exactly singular tangent is the start.
  const DenseVector start = deflection(noise_vector(n));
  const DenseVector mode =
    find_eigenvector(deflection, start, Eigenvalue::largest_magnitude, 1e-6).value_or(start);
  return mode / (max_norm(mode) + 1e-300);
}
} // namespace cswp::internal
