#pragma once

#include "app/job.h"
#include "output/stored_run.h"

namespace cswp::internal
{
/// What a finer mesh changes, in words.
struct MeshVerdict
{
  std::string summary;
  std::vector<std::string> warnings;
};

/// Solves some states of a finished run again on Job::finer, and writes mesh_check.csv.
MeshVerdict check_mesh(Job &job, const StoredRun &run);
} // namespace cswp::internal
