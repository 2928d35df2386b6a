#pragma once

#include "support/inside.h"

// What the machine's own libraries take, as units for our times.

namespace cswp::testing
{
double least_seconds(unsigned int n_runs, const std::function<void()> &work);

/// One LAPACK LU of order 198.
double lu_seconds();

/// Floating-point operations a second in dgemm.
double dgemm_rate();

/// One warm numeric factorization of the whole saddle-point matrix by Amesos MUMPS, as it comes.
/// NaN in a build without it.
double mumps_seconds(const Section &section, const BeamStrains &strains);
} // namespace cswp::testing
