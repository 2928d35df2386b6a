#pragma once

#include "app/console.h"
#include "app/job.h"

namespace cswp::internal
{
/// Prints what the section is, and the notes and warnings about the input. Runs on the root.
void announce(Job &job, Console &console);

/// Reads the stored rows, and warns of states that are outside the model's range.
Tally sum_up(const Job &job, const StoredRun &run, Console &console);

/// @p first_place is where the walls overlap in the first overlapping state, if known.
void warn_of_overlaps(const Tally &tally, const std::optional<Point2> &first_place,
                      Console &console);
} // namespace cswp::internal
