#pragma once

#include "base/algebra.h"

#include <optional>

// The Eigen routines that fixed-size matrices need, declared without Eigen's headers.

namespace cswp::internal
{
/// Nothing if the matrix is singular.
std::optional<Matrix6> inverse(const Matrix6 &a);

bool is_positive_definite(const Matrix6 &a);

/// The values and vectors of a x = value b x, for symmetric a and positive definite b. The vectors
/// are the rows of @p vectors, with x b x = 1.
Vector6 eigenvalues(const Matrix6 &a, const Matrix6 &b, Matrix6 &vectors);

/// The eigenvalues of a symmetric matrix. The eigenvectors are the rows of @p vectors.
Vector3 eigenvalues(const Matrix3 &a, Matrix3 &vectors);
} // namespace cswp::internal
