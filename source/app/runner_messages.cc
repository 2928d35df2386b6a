#include "app/runner.h"

#include "base/algebra.h"
#include "base/version.h"
#include "output/summary.h"
#include "results/state_warnings.h"

#include <filesystem>
#include <map>

// What a Runner tells people, on the terminal and at the top of the report.

namespace cswp::internal
{
void Runner::announce()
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
  if (job.shares_cells)
    console.say(std::to_string(world.size()) + " ranks share the cells.");
  else if (!job.is_path)
    console.say("Solving " + count_of(job.loads->size(), "state") + " on " +
                count_of(world.size(), "rank") + " with " + count_of(job.n_threads, "thread") +
                (world.size() > 1 ? " each." : "."));
}

Tally Runner::sum_up(const StoredRun &run)
{
  const Section &section = *job.section;
  Tally tally(job.table);
  struct Occurrence
  {
    std::uint64_t first;
    std::uint64_t n_states = 0;
  };
  std::map<std::string, Occurrence> warnings;
  const Vector3 initial_curvature = section.options().initial_curvature;
  const double longest = max_norm(job.half_wavelengths.data(), job.half_wavelengths.size());
  std::uint64_t n_coiled = 0;

  run.for_each_row([&](const ResultRow &row) {
    tally.add(row);
    const Record record = to_record(job.table, row);
    // Those of a failed state go by its prescribed strains, and may tell why it failed.
    for (const std::string &warning :
         state_warnings(section, record.strains, record.resultants, row[job.table.max_von_mises],
                        record.max_plastic_strain))
      ++warnings.emplace(warning, Occurrence{record.state}).first->second.n_states;
    const Vector3 kappa = plus(initial_curvature, record.strains.kappa);
    n_coiled += record.stable_along && longest * std::sqrt(inner(kappa, kappa)) >= pi ? 1 : 0;
  });
  for (const auto &[warning, where] : warnings)
    console.warn("In " + count_of(where.n_states, "state") + ", first in state " +
                 std::to_string(where.first) + ": " + warning);
  if (n_coiled > 0)
    console.warn("In " + count_of(n_coiled, "state") +
                 " the beam coils by half a turn or more within the longest half-wavelength, so "
                 "stable_along depends on how it is held. Shorten Longest or the list.");

  if (tally.n_overlapping > 0)
    console.warn(
      "Walls pass through each other in " + count_of(tally.n_overlapping, "state") +
      ", first in state " + std::to_string(tally.first_overlapping) +
      (first_overlap && tally.n_unchecked == 0
         ? ", at " + point_text(*first_overlap) + " of the undeformed section"
         : "") +
      ". Contact is not modeled, so a row with overlaps = 1 is no state of a real beam.");
  if (tally.n_unchecked > 0)
    console.note("Release 1.0 did not look for overlaps, so that cell is empty in " +
                 count_of(tally.n_unchecked, "stored row") + ".");
  if (!job.is_path && tally.n_failed() > 0)
    console.warn(tally.describe_failures());
  return tally;
}

void Runner::recover()
{
  recovery.emplace(*job.section, *job.recovery, job.recovery_points);
  recovery->write(command.output);
  for (const auto &[title, rows] : recovery->tables())
    console.say(title + "\n" + align(rows));
  console.say(join(recovery->findings(), "\n") + "\n");
  // A curved beam's reference point is not free to move, since its line has the curvature.
  if (const std::string text = recovery->eccentricity();
      !text.empty() && job.section->options().initial_curvature == Vector3{0, 0, 0})
    console.tell(text);
  for (const std::string &doubt : recovery->doubts())
    console.warn(doubt);
}

ReportContent Runner::report_content(const Tally &tally, const std::string &buckling,
                                     const std::string &mesh_check) const
{
  const Properties p = job.section->properties();
  ReportContent content;
  content.title = std::filesystem::path(command.file).filename();
  content.events = console.notices;
  content.marks = marks;
  content.buckling = buckling;
  content.curve = job.is_straight ? curve : std::nullopt;
  content.is_path = job.is_path;
  content.last = last_state > 0 && !job.is_unloaded ? last : std::nullopt;
  content.critical = critical;
  content.recovery = recovery;

  if (!job.is_path)
    content.result.push_back(count_of(n_states, "state") + ": " + tally.describe() + ".");
  else if (job.is_unloaded)
    content.result.push_back("At rest, the section has EA = " + to_text(p.axial_stiffness, 4) +
                             ", the principal EI = " + to_text(p.bending_stiffnesses[0], 4) +
                             " and " + to_text(p.bending_stiffnesses[1], 4) +
                             ", and GJ = " + to_text(p.torsional_stiffness, 4) + "." +
                             (p.handbook ? " Its I11 = " + to_text(p.handbook->I11, 4) +
                                             ", I22 = " + to_text(p.handbook->I22, 4) +
                                             " and J = " + to_text(p.handbook->J, 4) + "."
                                         : ""));
  else if (!content.last)
    content.result.emplace_back("The path ends before its first loaded state.");
  else
    content.result.push_back(
      (tally.n_failed() > 0 ? "The path ends early. Its last state, " + std::to_string(last_state) +
                                " of " + std::to_string(n_states - 1) + ","
                            : "The path reaches its end. Its last state") +
      " has " + nonzero_text(*last, p) + ". It is " +
      state_text(*last, tally.last_buckled == last_state) + "." + bend_text(*job.section, *last));
  if (recovery)
    for (const std::string &finding : recovery->findings())
      content.result.push_back(finding);

  for (const std::string &text : {content.curve ? "" : buckling, mesh_check})
    if (!text.empty())
      content.events.push_back({text});
  return content;
}
} // namespace cswp::internal
