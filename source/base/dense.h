#pragma once

#include "base/algebra.h"

#include <Eigen/Core>

// Dense matrices of any size, from Eigen. The build hands their products to the BLAS, which suits
// the processor at hand whatever we were compiled for.

namespace cswp::internal
{
/// Stored by rows. As a set of long vectors, it keeps their entries for one unknown side by side,
/// which is how the cell kernel writes them and the band solver wants them.
using DenseMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using DenseVector = Eigen::VectorXd;

/// A matrix, or a block of one.
using MatrixView = Eigen::Ref<DenseMatrix>;
using ConstMatrixView = Eigen::Ref<const DenseMatrix>;

/// A vector as a matrix of one column.
inline Eigen::Map<DenseMatrix> as_column(Eigen::Ref<DenseVector> vector)
{
  return {vector.data(), vector.size(), 1};
}

inline double max_norm(const Eigen::Ref<const DenseVector> &vector)
{
  return max_norm(vector.data(), vector.size());
}

/// Not finite if the matrix is singular.
DenseMatrix inverse(const DenseMatrix &a);

/// Solves A x = b in place of b. False unless the symmetric A is positive definite.
bool solve_positive(const DenseMatrix &a, DenseVector &b);

DenseMatrix symmetrized(const DenseMatrix &a);

DenseMatrix to_dense(const Matrix6 &a);

/// The first six rows and columns, or entries.
Matrix6 to_matrix6(const DenseMatrix &a);
Vector6 to_vector6(const DenseVector &v);
} // namespace cswp::internal
