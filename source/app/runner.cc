#include "app/runner.h"

#include "app/replay.h"
#include "app/run_messages.h"
#include "app/state_run.h"

#include <filesystem>

namespace cswp::internal
{
namespace
{
class Runner
{
public:
  Runner(const CommandLine &command, Job &job, Console &console)
    : command(command), job(job), console(console), store(command, job)
  {
  }

  ExitCode run()
  {
    begin();
    run_studies(Study::Moment::before_states, {console, command.output});

    const std::unique_ptr<StateRun> states =
      (job.is_path ? make_path_run : make_campaign_run)(job, store, console);
    console.start_progress(store.n_kept, store.n_states);
    const std::uint64_t n_done = states->solve_states();
    store.flush();
    // The root must not read rows that another rank has yet to flush.
    world.max(0);

    std::optional<StoredRun> stored;
    std::optional<Tally> tally;
    Conclusion conclusion;
    on_root([&] {
      if (n_done < store.n_states)
        stop(", with " + std::to_string(n_done) + " of " + count_of(store.n_states, "state") +
             " in ");
      stored.emplace(StoredRun{command.output, job.input.text(), job.section->properties(),
                               store.n_states, job.table});
      tally.emplace(sum_up(job, *stored, console));
      conclusion = states->conclude(*tally);
      warn_of_overlaps(*tally, conclusion.first_overlap, console);
    });
    run_studies(Study::Moment::after_states, {console, command.output, stored ? &*stored : nullptr,
                                              tally ? &*tally : nullptr, states->last_solution()});
    on_root([&] {
      write_outputs(*stored, *tally, conclusion);
      finish(*tally, conclusion);
    });
    return world.max(tally && tally->n_failed() > 0 ? 1 : 0) > 0 ? some_states_failed : success;
  }

private:
  void begin()
  {
    on_root([this] {
      announce(job, console);
      if (!store.folder->is_locked())
        console.note(
          "The file system of " + command.output +
          " has no locks, so cswp cannot tell if another run writes there. Give each run "
          "its own folder.");
    });
    store.open();
    on_root([this] {
      if (command.resume)
        console.say("Resuming: " + std::to_string(store.n_kept) + " of " +
                    count_of(store.n_states, "state") +
                    (store.n_kept == 1 ? " is already solved." : " are already solved."));
      remove_recovery_tables(command.output);
      write_section_json(store.path("section.json"), job.section->properties(),
                         job.section->n_dofs());
      if (job.beamdyn)
        write_beamdyn(store.path("beamdyn.dat"), job.section->properties(), *job.beamdyn);
    });
  }

  /// @p progress stands between "Stopped by a signal" and the path of results.csv.
  [[noreturn]] void stop(const std::string &progress) const
  {
    throw std::runtime_error("Stopped by a signal" + progress + store.path("results.csv") +
                             ". To continue, run the same command with --resume" +
                             (command.overwrite ? " in place of --overwrite." : "."));
  }

  /// The reason why @p study failed on this rank. Empty if it succeeded.
  std::string attempt(Study &study, const StudyContext &context)
  try {
    findings.push_back(study.run(context));
    return "";
  } catch (const std::bad_alloc &) {
    // Other ranks may be waiting for this one inside the study.
    if (world.size() > 1)
      throw;
    return "Out of memory. Use fewer cells or threads.";
  } catch (const std::exception &error) {
    return *error.what() != 0 ? error.what() : "A library failed without giving a reason.";
  }

  /// A study that fails costs only its own results.
  void run_studies(const Study::Moment moment, const StudyContext &context)
  {
    for (const auto &study : job.studies) {
      if (study->moment != moment)
        continue;
      const std::string failure = world.first_text(attempt(*study, context));
      if (failure.empty())
        continue;
      if (world.max(should_stop() ? 1 : 0) > 0)
        stop(" during " + study->name + ". The solved states are in ");
      console.warn("There are no results of " + study->name + ". " + failure);
      failed_studies.push_back(study->name);
    }
  }

  void write_outputs(const StoredRun &stored, const Tally &tally, const Conclusion &conclusion)
  {
    if (job.fields != FieldOutput::none)
      write_collection(command.output, job.fields == FieldOutput::all ? 0 : conclusion.last_state,
                       store.n_states);
    if (job.input["Output"].flag("HDF5"))
      write_hdf5(store.path("results.h5"), stored);
    if (job.input["Output"].flag("Report")) {
      ReportContent content = conclusion.report;
      content.title = std::filesystem::path(command.file).filename();
      content.events = console.notices;
      for (const Findings &found : findings)
        found.add_to(content);
      write_report(store.path("report.html"), stored, *job.section, tally, content);
    }
    const Run run = run_for_plugins(job, stored);
    for (const auto &output : job.outputs)
      output->write(run);
  }

  void finish(const Tally &tally, const Conclusion &conclusion)
  {
    if (failed_studies.empty())
      store.folder->mark_finished();
    if (!conclusion.text.empty())
      console.say(conclusion.text);
    for (const Findings &found : findings) {
      if (!found.summary.empty())
        console.say(found.summary);
      if (!found.note.empty())
        console.note(found.note);
    }
    console.say((job.is_unloaded
                   ? "Done"
                   : count_of(store.n_states, "state") + ": " + tally.describe() + ",") +
                " in " + duration_text(console.seconds()) + ". Results are in " + command.output);
    if (!failed_studies.empty())
      throw std::runtime_error(
        "The run is complete except for " + join(failed_studies) +
        "; see the warning above. Remove the cause, and run the same command with --resume.");
  }

  const CommandLine &command;
  Job &job;
  Console &console;
  Communicator world = Communicator::world();
  RowStore store;
  std::vector<Findings> findings;
  std::vector<std::string> failed_studies;
};
} // namespace

ExitCode run_job(const CommandLine &command, Job &job, Console &console)
{
  // What the ranks compute together comes first. After that, no input can turn out to be bad.
  const Communicator world = Communicator::world();
  if (job.work.leads())
    job.section->properties();
  world.max(0);
  const StopCondition signaled = catch_stop_signals();
  return Runner(command, job, console).run();
}
} // namespace cswp::internal
