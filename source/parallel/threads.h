#pragma once

#include <functional>

namespace cswp::internal
{
/// Runs @p work, which must not throw, on so many of deal.II's threads and waits for all.
void run_in_parallel(unsigned int n_threads, const std::function<void()> &work);
} // namespace cswp::internal
