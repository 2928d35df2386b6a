#pragma once

#include "parallel/held_setting.h"

namespace cswp::internal
{
/// The cores that this process may run on, or fewer if its control group has a quota.
unsigned int n_available_cores();

/// Holds OpenBLAS to one thread. States run side by side, results must not depend on its thread
/// count, and a fork while its threads work would hang.
HeldSetting &serial_blas();

/// Runs @p work, which must not throw, on @p n_threads threads and waits for all of them. These are
/// not deal.II's threads, whose number the caller sets.
void run_in_parallel(unsigned int n_threads, const std::function<void()> &work);
} // namespace cswp::internal
