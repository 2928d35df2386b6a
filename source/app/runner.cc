#include "app/runner.h"

#include "app/mesh_check.h"
#include "base/algebra.h"
#include "base/version.h"
#include "output/report/report.h"
#include "output/summary.h"

#include <filesystem>

namespace cswp::internal
{
Runner::Runner(const CommandLine &command, Job &job, Console &console)
  : command(command), job(job), console(console)
{
}

ExitCode Runner::run()
{
  // Whatever the ranks compute together comes first. Then no input can be bad any more.
  if (job.shares_cells || world.is_root())
    job.section->properties();
  world.max(0);
  catch_stop_signals();
  open_files();
  if (job.recovery && (job.shares_cells || world.is_root()))
    vtu().write_recovery(path("recovery"), *job.recovery);

  console.start_progress(n_kept, n_states);
  std::uint64_t n_done = 0;
  if (job.is_path && !job.shares_cells)
    on_root([&] { n_done = follow_path(); });
  else
    n_done = job.is_path ? follow_path() : job.shares_cells ? share_cells() : share_states();
  for (const auto &file : files)
    if (file)
      file->flush();
  const bool has_all_states = world.max(world.is_root() && n_done < n_states ? 1 : 0) == 0;
  const bool is_stopped = has_all_states && job.table.stable_along && !find_buckling();

  ExitCode code = success;
  on_root([&] {
    if (n_done < n_states || is_stopped)
      throw std::runtime_error("Stopped by a signal, with " + std::to_string(n_done) + " of " +
                               std::to_string(n_states) + " states in " + path("results.csv") +
                               ". To go on, run the same command with --resume" +
                               (command.overwrite ? " in place of --overwrite." : "."));
    code = finish();
  });
  return static_cast<ExitCode>(world.max(code));
}

void Runner::open_files()
{
  on_root([this] {
    folder.emplace(command, fingerprint_of(job.input, job.section->n_dofs()), job.input, job.table,
                   !job.is_path, job.has_history);
    announce();
    folder->prepare(job.input.text());
    n_states = job.loads->size();
    n_kept = folder->n_kept_states;
    if (command.resume)
      console.say("Resuming: " + std::to_string(n_kept) + " of " + std::to_string(n_states) +
                  " states are there.");
    for (std::uint64_t state = 0; state < n_kept && !job.is_path; ++state)
      job.loads->next();
    write_section_json(path("section.json"), job.section->properties(), job.section->n_dofs());
    if (job.beamdyn)
      write_beamdyn(path("beamdyn.dat"), job.section->properties(), *job.beamdyn);
  });
  n_states = static_cast<std::uint64_t>(world.max(static_cast<double>(n_states)));
  n_kept = static_cast<std::uint64_t>(world.max(static_cast<double>(n_kept)));

  const bool all_write = !job.is_path && !job.shares_cells;
  if (all_write || world.is_root()) {
    files[0].emplace(path("results.csv"), all_write && world.size() > 1);
    if (job.has_history)
      files[1].emplace(path("convergence.csv"), all_write && world.size() > 1);
  }
}

void Runner::announce()
{
  const Section &section = *job.section;
  const Properties properties = section.properties();
  const Parameters &discretization = job.input["Discretization"];
  console.say(std::string("cswp ") + version() + ": " + job.input["Geometry"].text("Shape") + ", " +
              std::to_string(section.n_cells()) + " " + discretization.text("Basis") +
              " cells of degree " + discretization.text("Degree") + ", " +
              std::to_string(section.n_dofs()) + " unknowns");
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
  if (job.is_unloaded) {
    console.say("Timoshenko stiffness, for linear beam models\n" +
                align(matrix_rows(properties.timoshenko)));
    console.say("Classical stiffness, at zero shear force\n" + align(classical_rows(properties)));
    if (properties.mass)
      console.say("Mass\n" + align(matrix_rows(*properties.mass, true)));
  }
  if (job.shares_cells)
    console.say(std::to_string(world.size()) + " ranks share the cells.");
  else if (!job.is_path)
    console.say("Solving " + std::to_string(job.loads->size()) + " states on " +
                std::to_string(world.size()) + " rank(s) with " + std::to_string(job.n_threads) +
                " thread(s) each.");
}

Tally Runner::sum_up(const StoredRun &run)
{
  const Section &section = *job.section;
  Tally tally(job.table);
  std::vector<std::uint64_t> past_center; // The count and the first.
  const Vector3 initial_curvature = section.options().initial_curvature;
  const double longest = max_norm(job.half_wavelengths.data(), job.half_wavelengths.size());
  std::uint64_t n_coiled = 0;
  double plastic_strain = 0;
  run.for_each_row([&](const ResultRow &row) {
    tally.add(row);
    const Record record = to_record(job.table, row);
    plastic_strain = std::fmax(plastic_strain, record.max_plastic_strain);
    const Vector3 kappa = plus(initial_curvature, record.strains.kappa);
    n_coiled += record.stable_along && longest * std::sqrt(inner(kappa, kappa)) >= pi ? 1 : 0;
    if (max_norm(record.strains.kappa.data(), 2) > 0 &&
        section.reaches_center_of_curvature(record.strains))
      past_center = {past_center.empty() ? 1 : past_center[0] + 1,
                     past_center.empty() ? record.state : past_center[1]};
  });
  if (!past_center.empty())
    console.warn("In " + count_of(past_center[0], "state") + ", first in state " +
                 std::to_string(past_center[1]) +
                 ", the undeformed section's inner edge reaches the center of curvature. A real "
                 "beam would touch itself there, which is outside the model.");
  if (n_coiled > 0)
    console.warn("In " + count_of(n_coiled, "state") +
                 " the beam coils by half a turn or more within the longest half-wavelength, so "
                 "stable_along depends on how it is held. Shorten Longest or the list.");
  // A shear of 1 gives that much.
  if (plastic_strain > 0.58)
    console.warn("The plastic strain reaches " + to_text(plastic_strain, 3) +
                 ". If that comes from shear in one direction, doubt the results: von mises is not "
                 "meant for shears beyond about 1.");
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

ExitCode Runner::finish()
{
  const Section &section = *job.section;
  const StoredRun run = {command.output, job.input.text(), section.properties(), n_states,
                         job.table};
  const Tally tally = sum_up(run);
  const std::string buckling = report_buckling(tally);
  const MeshVerdict mesh = job.finer ? check_mesh(job, run) : MeshVerdict();
  for (const std::string &warning : mesh.warnings)
    console.warn(warning);

  if (job.fields != FieldOutput::none)
    write_collection(command.output,
                     job.fields == FieldOutput::all ? 0
                     : job.is_path                  ? last_state
                                                    : n_states - 1,
                     n_states);
  if (job.input["Output"].flag("HDF5"))
    write_hdf5(path("results.h5"), run);
  if (job.input["Output"].flag("Report"))
    write_report(path("report.html"), run, section,
                 {std::filesystem::path(command.file).filename(), console.warnings,
                  console.findings, mesh.summary, buckling, job.is_straight ? curve : std::nullopt,
                  job.is_path, last_state > 0 && !job.is_unloaded ? last : std::nullopt, tally});
  for (const auto &output : job.outputs)
    output->write(run.for_plugins());
  folder->mark_finished();

  const bool is_last_buckled = tally.last_buckled == last_state;
  if (last && !job.is_unloaded)
    console.say("State " + std::to_string(last_state) + " of " + std::to_string(n_states - 1) +
                ": " + (last->stable() ? "stable" : "unstable") +
                (is_last_buckled ? (last->stable() ? " in its section, but buckled along the beam"
                                                   : ", and buckled along the beam")
                                 : "") +
                (last->overlaps() ? ", overlapping" : "") + ", energy " +
                to_text(last->energy(), 7) +
                (section.has_history()
                   ? ", dissipation " + to_text(last->dissipation(), 7) +
                       ", largest plastic strain " + to_text(last->max_plastic_strain(), 4)
                   : "") +
                "\n" + align(state_rows(*last, run.properties)) + "\nTangent stiffness\n" +
                align(matrix_rows(last->stiffness())));
  if (!buckling.empty())
    console.say(buckling);
  if (!mesh.summary.empty())
    console.note(mesh.summary);
  console.say(
    (job.is_unloaded ? "Done" : std::to_string(n_states) + " states: " + tally.describe() + ",") +
    " in " + duration_text(console.seconds()) + ". Results are in " + command.output);
  return tally.n_failed() > 0 ? some_states_failed : success;
}
} // namespace cswp::internal
