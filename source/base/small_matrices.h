#pragma once

#include "base/algebra.h"

#include <optional>

// What fixed-size matrices need of Eigen, behind a light header.

namespace cswp::internal
{
/// Nothing if the matrix is singular.
std::optional<Matrix6> inverse(const Matrix6 &a);

bool is_positive_definite(const Matrix6 &a);

/// Of a symmetric matrix. The eigenvectors are the rows of @p vectors.
Vector3 eigenvalues(const Matrix3 &a, Matrix3 &vectors);
} // namespace cswp::internal
