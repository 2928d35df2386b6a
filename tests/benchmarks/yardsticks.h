#pragma once

#include "support/sections.h"

// What the machine's own libraries take, as units for our times.

namespace cswp::testing
{
double least_seconds(unsigned int n_runs, const std::function<void()> &work);

/// Y: one LAPACK LU of order 198.
double lu_seconds();

/// Floating-point operations a second in dgemm.
double dgemm_rate();

/// One warm numeric factorization of the whole saddle-point matrix by Amesos MUMPS, as it comes.
double mumps_seconds(const SectionCore &model, const BeamStrains &strains);
} // namespace cswp::testing
