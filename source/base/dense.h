#pragma once

#include "base/algebra.h"

#include <optional>
#include <vector>

// Dense linear algebra, through Teuchos's BLAS and LAPACK.

namespace cswp::internal
{
/// A dense matrix stored by rows. As a set of long vectors, it keeps their entries for one unknown
/// side by side, which is how the cell kernel writes them and the band solver wants them.
class DenseMatrix
{
public:
  DenseMatrix() = default;
  DenseMatrix(const std::size_t n_rows, const std::size_t n_columns) { reinit(n_rows, n_columns); }

  /// Sets the size and zeroes the entries, keeping the memory.
  void reinit(const std::size_t n_rows, const std::size_t n_columns)
  {
    rows = n_rows;
    columns = n_columns;
    values.resize(rows * columns);
    std::fill(values.begin(), values.end(), 0.);
  }

  std::size_t n_rows() const { return rows; }
  std::size_t n_columns() const { return columns; }
  std::size_t size() const { return values.size(); }
  double *data() { return values.data(); }
  const double *data() const { return values.data(); }
  double &operator()(const std::size_t i, const std::size_t j) { return values[i * columns + j]; }
  const double &operator()(const std::size_t i, const std::size_t j) const
  {
    return values[i * columns + j];
  }

private:
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<double> values;
};

/// A block of a matrix stored by rows; a vector is a block of one column.
struct Block
{
  Block(const double *data, const std::size_t n_rows, const std::size_t n_columns,
        const std::size_t stride)
    : data(const_cast<double *>(data)), n_rows(static_cast<int>(n_rows)),
      n_columns(static_cast<int>(n_columns)), stride(static_cast<int>(stride))
  {
  }
  Block(const DenseMatrix &a) : Block(a.data(), a.n_rows(), a.n_columns(), a.n_columns()) {}
  Block(const std::vector<double> &v) : Block(v.data(), v.size(), 1, 1) {}
  Block(const Vector6 &v) : Block(v.data(), 6, 1, 1) {}

  Block rows(const std::size_t first, const std::size_t n) const
  {
    return {data + first * stride, n, std::size_t(n_columns), std::size_t(stride)};
  }
  double &operator()(const std::size_t i, const std::size_t j) const
  {
    return data[i * stride + j];
  }

  double *data;
  int n_rows;
  int n_columns;
  int stride;
};

/// C += factor A B.
void add_product(const Block &c, double factor, const Block &a, const Block &b);

/// C += factor A^T B.
void add_transpose_product(const Block &c, double factor, const Block &a, const Block &b);

double dot_product(const double *a, const double *b, std::size_t n);

/// y += factor x.
void add_scaled(double *y, double factor, const double *x, std::size_t n);

/// Inverts in place. False if the matrix is singular.
bool invert(DenseMatrix &a);
std::optional<Matrix6> inverse(const Matrix6 &a);

/// Solves A x = b in place of b for a symmetric positive A, which is overwritten. False if it is
/// not.
bool solve_positive(DenseMatrix &a, double *b);

/// Of a symmetric matrix, by Bunch-Kaufman and Sylvester's law.
unsigned int count_negative_eigenvalues(DenseMatrix a);

bool is_positive_definite(const Matrix6 &a);

/// Of a symmetric matrix. The eigenvectors are the rows of @p vectors.
Vector3 eigenvalues(const Matrix3 &a, Matrix3 &vectors);

DenseMatrix to_dense(const Matrix6 &a);
Matrix6 to_matrix6(const DenseMatrix &a);
} // namespace cswp::internal
