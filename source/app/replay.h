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

/// A stored state of a campaign.
struct NumberedLoad
{
  std::uint64_t state;
  Load load;
};

/// The converged states with the highest positive @p rank, at most @p n, from the highest down. All
/// ranks call it together and get the result, but only the root has the @p run.
std::vector<NumberedLoad>
highest_states(Job &job, const StoredRun *run, std::size_t n,
               const std::function<double(const Record &, const Load &)> &rank);

/// The run as output plugins see it. It is valid while @p job and @p run are.
Run run_for_plugins(Job &job, const StoredRun &run);
} // namespace cswp::internal
