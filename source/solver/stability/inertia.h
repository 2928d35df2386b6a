#pragma once

#include "assembly/block_pattern.h"
#include "base/dense.h"

#include <optional>

namespace cswp::internal
{
/// Of a symmetric matrix, by Bunch-Kaufman and Sylvester's law.
unsigned int count_negative_eigenvalues(DenseMatrix a);

/// Of a sparse one that is numbered for a narrow band. It needs no MUMPS, and so no MPI. Nothing if
/// it is singular.
std::optional<unsigned int> count_negative_eigenvalues(const BlockPattern &pattern,
                                                       const std::vector<double> &values);
} // namespace cswp::internal
