#pragma once

#include "base/dense.h"

#include <functional>
#include <optional>

namespace cswp::internal
{
/// Entries from -1 to 1 with no symmetry, the same each time.
DenseVector noise_vector(Eigen::Index size);

enum class Eigenvalue
{
  largest,
  largest_magnitude
};

/// The vector of an extreme eigenvalue of an operator whose eigenvalues are real, by Spectra's
/// restarted Arnoldi method. Nothing if its residual does not fall to @p tolerance times that
/// value.
std::optional<DenseVector>
find_eigenvector(const std::function<DenseVector(const DenseVector &)> &apply,
                 const DenseVector &start, Eigenvalue which, double tolerance);

/// The eigenvalues of a symmetric matrix, in ascending order. The eigenvectors are the columns of
/// @p vectors.
DenseVector eigenvalues(const DenseMatrix &a, DenseMatrix &vectors);
} // namespace cswp::internal
