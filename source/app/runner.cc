#include "app/runner.h"

#include "app/mesh_check.h"

#include "output/summary.h"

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
  const StopCondition signaled = catch_stop_signals();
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
                               count_of(n_states, "state") + " in " + path("results.csv") +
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
                   !job.is_path, job.writes_convergence);
    announce();
    if (!folder->is_locked())
      console.note("The file system of " + command.output +
                   " has no locks, so cswp cannot tell if another run writes there. Give each run "
                   "its own folder.");
    folder->prepare(job.input.text());
    n_states = job.loads->size();
    n_kept = folder->n_kept_states;
    if (command.resume)
      console.say("Resuming: " + std::to_string(n_kept) + " of " + count_of(n_states, "state") +
                  (n_kept == 1 ? " is there." : " are there."));
    for (std::uint64_t state = 0; state < n_kept && !job.is_path; ++state)
      job.loads->next();
    remove_recovery_tables(command.output);
    if (job.recovery)
      recover();
    write_section_json(path("section.json"), job.section->properties(), job.section->n_dofs());
    if (job.beamdyn)
      write_beamdyn(path("beamdyn.dat"), job.section->properties(), *job.beamdyn);
  });
  n_states = static_cast<std::uint64_t>(world.max(static_cast<double>(n_states)));
  n_kept = static_cast<std::uint64_t>(world.max(static_cast<double>(n_kept)));

  const bool all_write = !job.is_path && !job.shares_cells;
  if (all_write || world.is_root()) {
    files[0].emplace(path("results.csv"), all_write && world.size() > 1);
    if (job.writes_convergence)
      files[1].emplace(path("convergence.csv"), all_write && world.size() > 1);
  }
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
    write_report(path("report.html"), run, section, tally,
                 report_content(tally, buckling, mesh.summary));
  for (const auto &output : job.outputs)
    output->write(run.for_plugins());
  folder->mark_finished();

  if (last && !job.is_unloaded)
    console.say("State " + std::to_string(last_state) + " of " + std::to_string(n_states - 1) +
                ": " + state_text(*last, tally.last_buckled == last_state) + "." +
                bend_text(section, *last) + "\n" + align(state_rows(*last, run.properties)) +
                "\nTangent stiffness " + about_reference(run.properties) + "\n" +
                align(matrix_rows(last->stiffness())));
  if (!buckling.empty())
    console.say(buckling);
  if (!mesh.summary.empty())
    console.note(mesh.summary);
  console.say(
    (job.is_unloaded ? "Done" : count_of(n_states, "state") + ": " + tally.describe() + ",") +
    " in " + duration_text(console.seconds()) + ". Results are in " + command.output);
  return tally.n_failed() > 0 ? some_states_failed : success;
}
} // namespace cswp::internal
