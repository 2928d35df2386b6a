#pragma once

#include <cswp/base/stop_condition.h>

#include <functional>
#include <string>

// The program's dealings with the operating system and with MPI.

namespace cswp::internal
{
enum ExitCode
{
  success = 0,
  failure = 1,
  bad_input = 2,
  some_states_failed = 3
};

/// Sets what the system, BLAS and HDF5 must know before any work.
void set_up_process();

/// Starts MPI if a launcher has started several tasks. Throws InputError if they do not form one
/// MPI world.
void join_other_tasks();

/// From now on SIGTERM and SIGINT meet the condition; a second SIGINT ends the process.
[[nodiscard]] StopCondition catch_stop_signals();

/// Asks for huge pages for the next @p n_bytes that are allocated, and keeps freed memory. Faults
/// on small pages take a third of a large run in a virtual machine.
void prefer_huge_pages(double n_bytes);

/// Runs @p work on the root while the others wait. If it throws, all ranks throw.
void on_root(const std::function<void()> &work);

/// Prints an error once, however many ranks met it. Unless all did, aborts them all.
ExitCode end_with_error(const std::string &message, ExitCode code);
} // namespace cswp::internal
