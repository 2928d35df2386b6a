#include "base/dense.h"

#include <Teuchos_BLAS.hpp>
#include <Teuchos_LAPACK.hpp>

// Teuchos does not wrap the symmetric indefinite factorization.
extern "C" void dsytrf_(const char *, const int *, double *, const int *, int *, double *,
                        const int *, int *, std::size_t);

namespace cswp::internal
{
namespace
{
using Blas = Teuchos::BLAS<int, double>;
using Lapack = Teuchos::LAPACK<int, double>;
} // namespace

// BLAS stores by columns, so it sees each matrix transposed.

void add_product(const Block &c, const double factor, const Block &a, const Block &b)
{
  if (c.n_columns == 1)
    Blas().GEMV(Teuchos::TRANS, a.n_columns, a.n_rows, factor, a.data, a.stride, b.data, b.stride,
                1., c.data, c.stride);
  else
    Blas().GEMM(Teuchos::NO_TRANS, Teuchos::NO_TRANS, c.n_columns, c.n_rows, a.n_columns, factor,
                b.data, b.stride, a.data, a.stride, 1., c.data, c.stride);
}

void add_transpose_product(const Block &c, const double factor, const Block &a, const Block &b)
{
  if (c.n_columns == 1)
    Blas().GEMV(Teuchos::NO_TRANS, a.n_columns, a.n_rows, factor, a.data, a.stride, b.data,
                b.stride, 1., c.data, c.stride);
  else
    Blas().GEMM(Teuchos::NO_TRANS, Teuchos::TRANS, c.n_columns, c.n_rows, a.n_rows, factor, b.data,
                b.stride, a.data, a.stride, 1., c.data, c.stride);
}

double dot_product(const double *const a, const double *const b, const std::size_t n)
{
  return Blas().DOT(static_cast<int>(n), a, 1, b, 1);
}

void add_scaled(double *const y, const double factor, const double *const x, const std::size_t n)
{
  Blas().AXPY(static_cast<int>(n), factor, x, 1, y, 1);
}

bool invert(DenseMatrix &a)
{
  const int n = static_cast<int>(a.n_rows());
  std::vector<int> pivots(n);
  std::vector<double> work(n);
  int info = 0;
  Lapack().GETRF(n, n, a.data(), n, pivots.data(), &info);
  if (info == 0)
    Lapack().GETRI(n, a.data(), n, pivots.data(), work.data(), n, &info);
  return info == 0 && std::all_of(a.data(), a.data() + a.size(),
                                  [](const double x) { return std::isfinite(x); });
}

std::optional<Matrix6> inverse(const Matrix6 &a)
{
  DenseMatrix dense = to_dense(a);
  if (!invert(dense))
    return {};
  return to_matrix6(dense);
}

bool solve_positive(DenseMatrix &a, double *const b)
{
  const int n = static_cast<int>(a.n_rows());
  int info = 0;
  Lapack().POSV('L', n, 1, a.data(), n, b, n, &info);
  return info == 0;
}

unsigned int count_negative_eigenvalues(DenseMatrix a)
{
  const int n = static_cast<int>(a.n_rows());
  const int work_size = 32 * n;
  std::vector<int> pivots(n);
  std::vector<double> work(work_size);
  int info = 0;
  dsytrf_("L", &n, a.data(), &n, pivots.data(), work.data(), &work_size, &info, 1);
  unsigned int count = 0;
  for (int i = 0; i < n; ++i)
    if (pivots[i] < 0) {
      // A 2x2 pivot has one eigenvalue of each sign.
      ++count;
      ++i;
    } else if (a(i, i) < 0)
      ++count;
  return count;
}

bool is_positive_definite(const Matrix6 &a)
{
  DenseMatrix dense = to_dense(a);
  Vector6 unused{};
  if (!solve_positive(dense, unused.data()))
    return false;
  for (unsigned int i = 0; i < 6; ++i)
    // A pivot at the level of rounding is a zero.
    if (!(dense(i, i) * dense(i, i) > 1e-14 * a[i][i]))
      return false;
  return true;
}

Vector3 eigenvalues(const Matrix3 &a, Matrix3 &vectors)
{
  std::array<double, 9> entries{};
  for (unsigned int i = 0; i < 9; ++i)
    entries[i] = a[i / 3][i % 3];
  Vector3 values{};
  std::array<double, 16> work{};
  int info = 0;
  Lapack().SYEV('V', 'L', 3, entries.data(), 3, values.data(), work.data(), work.size(), &info);
  for (unsigned int i = 0; i < 9; ++i)
    vectors[i / 3][i % 3] = entries[i];
  if (info != 0)
    values.fill(std::nan(""));
  return values;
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
  Matrix6 result;
  for (unsigned int i = 0; i < 6; ++i)
    std::copy_n(&a(i, 0), 6, result[i].begin());
  return result;
}
} // namespace cswp::internal
