#pragma once

#include "parallel/fork_safe_mutex.h"

// Starting and ending MPI.

namespace cswp::internal
{
bool mpi_is_running();

/// Whether MPI runs or may be started here. It cannot start twice, and we start it only on the
/// process's main thread, where it is ended too.
bool mpi_is_available();

/// Starts MPI, which must be available, unless it runs already; and then ends it at exit. It joins
/// the other tasks of a launcher, if there are any. Small serial runs never call this, which saves
/// them most of their time.
void ensure_mpi();

/// If MPI starts from now on, this process is its only rank, whatever launcher there is.
void ignore_launcher();

/// Whether threads other than this one may call MPI, one at a time.
bool mpi_serves_other_threads();

/// Held around calls to MUMPS, which is not safe from two threads at once.
ForkSafeMutex &mumps_mutex();
} // namespace cswp::internal
