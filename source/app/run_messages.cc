#include "app/run_messages.h"

#include "base/version.h"
#include "output/summary.h"
#include "results/state_warnings.h"

#include <map>

namespace cswp::internal
{
void announce(Job &job, Console &console)
{
  const Section &section = *job.section;
  const Properties properties = section.properties();
  const Parameters &discretization = job.input["Discretization"];
  console.say(std::string("cswp ") + version() + ": " + job.input["Geometry"].text("Shape") + ", " +
              count_of(section.n_cells(), discretization.text("Basis") + " cell") + " of degree " +
              discretization.text("Degree") + ", " + std::to_string(section.n_dofs()) +
              " unknowns");
  for (const std::string &note : job.notes)
    console.note(note);
  for (const std::string &note : section.notes())
    console.note(note);
  for (const std::string &warning : job.warnings)
    console.warn(warning);
  for (const std::string &warning : section.warnings())
    console.warn(warning);
  if (const auto warning = job.beamdyn ? beamdyn_units_warning(properties) : std::nullopt)
    console.warn(*warning);
  console.say("\n" + align(property_rows(properties, section.chambers())));
  if (properties.handbook)
    console.say("Handbook values, about the centroid\n" +
                align(handbook_rows(*properties.handbook, properties.area)));
  console.say("Stiffnesses, about the tension center\n" + align(stiffness_rows(properties)));
  if (job.is_unloaded)
    for (const auto &[title, rows] : linear_matrices(properties))
      console.say(title + "\n" + align(rows));
  const unsigned int n_ranks = Communicator::world().size();
  if (job.work.shares_cells())
    console.say(std::to_string(n_ranks) + " ranks share the cells.");
  else if (job.work.shares_states)
    console.say("Solving " + count_of(job.loads->size(), "state") + " on " +
                count_of(n_ranks, "rank") + " with " + count_of(job.work.n_threads, "thread") +
                (n_ranks > 1 ? " each." : "."));
}

Tally sum_up(const Job &job, const StoredRun &run, Console &console)
{
  const Section &section = *job.section;
  Tally tally(job.table);
  struct Occurrence
  {
    std::uint64_t first;
    std::uint64_t n_states = 0;
  };
  std::map<std::string, Occurrence> warnings;

  run.for_each_row([&](const ResultRow &row) {
    tally.add(row);
    const Record record = to_record(job.table, row);
    // The warnings of a failed state come from its prescribed strains, and may tell why it failed.
    for (const std::string &warning :
         state_warnings(section, record.strains, record.resultants, row[job.table.max_von_mises],
                        record.max_plastic_strain))
      ++warnings.emplace(warning, Occurrence{record.state}).first->second.n_states;
  });
  for (const auto &[warning, where] : warnings)
    console.warn("In " + count_of(where.n_states, "state") + ", first in state " +
                 std::to_string(where.first) + ": " + warning);
  return tally;
}

void warn_of_overlaps(const Tally &tally, const std::optional<Point2> &first_place,
                      Console &console)
{
  if (tally.n_overlapping > 0)
    console.warn(
      "Walls pass through each other in " + count_of(tally.n_overlapping, "state") +
      ", first in state " + std::to_string(tally.first_overlapping) +
      (first_place && tally.n_unchecked == 0
         ? ", at " + point_text(*first_place) + " of the undeformed section"
         : "") +
      ". Contact is not modeled, so a real beam cannot reach the states with overlaps = 1.");
  if (tally.n_unchecked > 0)
    console.note("Release 1.0 did not look for overlaps, so the column overlaps is empty in " +
                 count_of(tally.n_unchecked, "stored row") + ".");
}
} // namespace cswp::internal
