#pragma once

#include <cswp/base/stop_condition.h>

#include "parallel/communicator.h"

namespace cswp::internal
{
/// Whether this thread has a StopCondition that is met.
bool should_stop();

/// Throws Stopped on all of @p ranks if one of them should stop.
void throw_if_stopped(const Communicator &ranks = {});

/// @p work under this thread's StopCondition, for another thread.
std::function<void()> with_stop_condition(std::function<void()> work);
} // namespace cswp::internal
