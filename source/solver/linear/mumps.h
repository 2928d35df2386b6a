#pragma once

#include <dmumps_c.h>

#include <array>

// What solving and counting with MUMPS have in common. The caller holds mumps_mutex().

namespace cswp::internal
{
/// MUMPS's settings ICNTL(i): silent; no choice that depends on the values at analysis, so that
/// results do not depend on which state came first; the AMF ordering of whole nodes, which is quick
/// and repeatable; and no ScaLAPACK root, which would hide pivots.
constexpr std::array<std::pair<int, int>, 12> mumps_settings = {{{1, -1},
                                                                 {2, -1},
                                                                 {3, -1},
                                                                 {4, 0},
                                                                 {6, 0},
                                                                 {7, 2},
                                                                 {8, 0},
                                                                 {12, 1},
                                                                 {13, 1},
                                                                 {14, 30},
                                                                 {15, -3},
                                                                 {28, 1}}};

/// Throws if the caller has ended MPI, where a call to it would end the process.
void check_mpi_is_running();

/// Runs the numeric phase, again with more work space while that is what it lacks. False if the
/// matrix is singular; other errors throw.
bool factorize_with_retries(DMUMPS_STRUC_C &mumps);
} // namespace cswp::internal
