#pragma once

#include "assembly/block_pattern.h"
#include "base/dense.h"

#include <optional>

namespace cswp::internal
{
/// The number of negative eigenvalues of a symmetric matrix, by Bunch-Kaufman and Sylvester's law.
unsigned int count_negative_eigenvalues(DenseMatrix a);

/// The number of negative eigenvalues of a sparse symmetric matrix that is numbered for a narrow
/// band. It needs no MUMPS, and so no MPI. Nothing if the matrix is singular.
std::optional<unsigned int> count_negative_eigenvalues(const BlockPattern &pattern,
                                                       const std::vector<double> &values);
} // namespace cswp::internal
