#pragma once

#include "app/command_line.h"
#include "app/console.h"
#include "app/job.h"
#include "app/process.h"

namespace cswp::internal
{
/// Prepares the output folder, solves the states, runs the studies and writes the outputs.
ExitCode run_job(const CommandLine &command, Job &job, Console &console);
} // namespace cswp::internal
