#pragma once

#include "app/job.h"

namespace cswp::internal
{
/// Calls @p visit with each stored state of @p run and the load that led to it.
void for_each_load(Job &job, const StoredRun &run,
                   const std::function<void(const Record &, const Load &)> &visit);

/// A stored state that was solved again.
struct Replayed
{
  const Record &stored;
  ResultRow row;            ///< The new row, without the columns of the studies.
  const Solution &solution; ///< On a path that has failed earlier, that failure.
};

/// Solves those states of @p run again on @p section for which @p is_chosen is true, and passes
/// them to @p visit in order.
void replay(Job &job, const StoredRun &run, const Section &section, unsigned int n_threads,
            const std::function<bool(const Record &)> &is_chosen,
            const std::function<void(Replayed)> &visit);

/// The run as output plugins see it. It is valid while @p job and @p run are.
Run run_for_plugins(Job &job, const StoredRun &run);
} // namespace cswp::internal
