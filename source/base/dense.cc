#include "base/dense.h"

#include "base/assertions.h"
#include "base/small_matrices.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>

namespace cswp::internal
{
DenseMatrix inverse(const DenseMatrix &a)
{
  AssertDimension(a.rows(), a.cols());
  return a.inverse();
}

std::optional<Matrix6> inverse(const Matrix6 &a)
{
  const DenseMatrix result = inverse(to_dense(a));
  return result.allFinite() ? std::optional(to_matrix6(result)) : std::nullopt;
}

bool solve_positive(const DenseMatrix &a, DenseVector &b)
{
  AssertDimension(a.rows(), b.size());
  const Eigen::LLT<DenseMatrix> cholesky(a);
  if (cholesky.info() != Eigen::Success)
    return false;
  cholesky.solveInPlace(b);
  return b.allFinite();
}

bool is_positive_definite(const Matrix6 &a)
{
  const Eigen::LLT<DenseMatrix> cholesky(to_dense(a));
  bool is_positive = cholesky.info() == Eigen::Success;
  // A pivot at the level of rounding is a zero.
  for (unsigned int i = 0; i < 6; ++i)
    is_positive = is_positive && std::pow(cholesky.matrixLLT()(i, i), 2) > 1e-14 * a[i][i];
  return is_positive;
}

Vector6 eigenvalues(const Matrix6 &a, const Matrix6 &b, Matrix6 &vectors)
{
  using Fixed = Eigen::Matrix<double, 6, 6>;
  const Eigen::GeneralizedSelfAdjointEigenSolver<Fixed> solver(Fixed(to_dense(a)),
                                                               Fixed(to_dense(b)));
  vectors = to_matrix6(solver.eigenvectors().transpose());
  return to_vector6(solver.eigenvalues());
}

Vector3 eigenvalues(const Matrix3 &a, Matrix3 &vectors)
{
  Eigen::Matrix3d matrix;
  for (unsigned int i = 0; i < 3; ++i)
    matrix.col(i) = Eigen::Vector3d(a[i].data());
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver(matrix);
  Vector3 values;
  for (unsigned int i = 0; i < 3; ++i) {
    values[i] = solver.info() == Eigen::Success ? solver.eigenvalues()[i] : std::nan("");
    Eigen::Vector3d::Map(vectors[i].data()) = solver.eigenvectors().col(i);
  }
  return values;
}

DenseMatrix symmetrized(const DenseMatrix &a)
{
  return (a + a.transpose()) / 2;
}

DenseMatrix to_dense(const Matrix6 &a)
{
  DenseMatrix result(6, 6);
  for (unsigned int i = 0; i < 6; ++i)
    std::copy(a[i].begin(), a[i].end(), &result(i, 0));
  return result;
}

Matrix6 to_matrix6(const DenseMatrix &a)
{
  AssertIndexRange(5, std::min(a.rows(), a.cols()));
  Matrix6 result;
  for (unsigned int i = 0; i < 6; ++i)
    std::copy_n(&a(i, 0), 6, result[i].begin());
  return result;
}

Vector6 to_vector6(const DenseVector &v)
{
  AssertIndexRange(5, v.size());
  return {v[0], v[1], v[2], v[3], v[4], v[5]};
}
} // namespace cswp::internal
