#include "app/path_notices.h"
#include "app/path_rows.h"
#include "app/process.h"
#include "app/real_states.h"
#include "app/state_run.h"
#include "output/summary.h"

namespace cswp::internal
{
namespace
{
std::string describe_rest(const Properties &p)
{
  return "The unloaded section has the axial stiffness EA = " + to_text(p.axial_stiffness, 4) +
         ", the principal bending stiffnesses EI = " + to_text(p.bending_stiffnesses[0], 4) +
         " and " + to_text(p.bending_stiffnesses[1], 4) +
         ", and the torsional stiffness GJ = " + to_text(p.torsional_stiffness, 4) + "." +
         (p.handbook ? " Its second moments of area are I11 = " + to_text(p.handbook->I11, 4) +
                         " and I22 = " + to_text(p.handbook->I22, 4) +
                         ", and its torsion constant is J = " + to_text(p.handbook->J, 4) + "."
                     : "");
}

class PathRun : public StateRun
{
public:
  PathRun(Job &job, RowStore &store, Console &console)
    : job(job), store(store), console(console), rows(job.table),
      notices(console, job.table.load_list,
              store.path(job.work.shares_cells() ? "critical_mode.pvtu" : "critical_mode.vtu"))
  {
  }

  std::uint64_t solve_states() override
  {
    if (job.work.shares_cells())
      return follow();
    std::uint64_t n_done = 0;
    on_root([&] { n_done = follow(); });
    return n_done;
  }

  std::optional<Solution> last_solution() const override { return last; }

  Conclusion conclude(const Tally &tally) override
  {
    Conclusion conclusion = {{}, "", last_state, first_overlap};
    ReportContent &report = conclusion.report;
    report.marks = notices.marks;
    report.critical = critical;
    const Properties properties = job.section->properties();
    if (job.is_unloaded) {
      report.result = {describe_rest(properties)};
      return conclusion;
    }

    const std::string number =
      std::to_string(last_state) + " of " + std::to_string(store.n_states - 1);
    const std::string verdict =
      state_text(*last, tally.last_buckled == last_state) + "." + bend_text(*job.section, *last);
    conclusion.text = "State " + number + ": " + verdict + "\n" +
                      align(state_rows(*last, properties)) + "\nTangent stiffness " +
                      about_reference(properties) + "\n" + align(matrix_rows(last->stiffness()));
    if (last_state == 0) {
      report.result = {"The path ends before its first loaded state."};
      return conclusion;
    }
    report.last = last;
    report.result = {(failure ? "The path ends early. Its last state, " + number + ","
                              : "The path reaches its end. Its last state") +
                     " has " + nonzero_text(*last, properties) + ". This state is " + verdict};
    real_states.tell(*job.section, report);
    if (const std::string kink = real_states.kink_text(*job.section); !kink.empty())
      conclusion.text += "\n" + kink;
    return conclusion;
  }

private:
  std::uint64_t follow()
  {
    std::uint64_t state = 0;
    for (; state < store.n_states; console.progress(++state))
      if (const std::optional<Load> load =
            next_load(job.work.execution.communicator, job.loads.get());
          !load || !advance(state, *load))
        return state;
    if (job.fields == FieldOutput::last)
      job.vtu().write_fields(store.path(fields_stem(last_state)), *last);
    return state;
  }

  /// Solves a state and stores its rows. A resumed path solves the kept states again, since each
  /// state starts from the one before. False if it was stopped.
  bool advance(const std::uint64_t state, const Load &load)
  try {
    const bool is_new = state >= store.n_kept;
    RowTexts texts;
    if (failure)
      append_result(texts[0], job.table, rows.row(state, load, *failure));
    else {
      const Solution solution = last ? job.section->solve(load, *last) : job.section->solve(load);
      rows.note(state, solution);
      if (is_new)
        store.format(rows.row(state, load, solution), solution, texts);
      note(state, load, solution);
      if (is_new && solution.converged() && job.fields == FieldOutput::all)
        job.vtu().write_fields(store.path(fields_stem(state)), solution);
    }
    if (is_new)
      store.append(texts);
    return true;
  } catch (const Stopped &) {
    return false;
  }

  /// Tells what has happened in the step to @p solution, and makes that solution the next step's
  /// start.
  void note(const std::uint64_t state, const Load &load, const Solution &solution)
  {
    if (last && notices.report(state, load, *last, solution)) {
      job.vtu().write_mode(store.path("critical_mode"), solution);
      critical = {solution, *last};
    }
    real_states.note(state, solution);
    if (!solution.converged()) {
      failure = solution;
      console.warn("State " + std::to_string(state) +
                   " was not reached. The states before it are kept. " + solution.message());
      return;
    }
    if (!first_overlap)
      first_overlap = solution.overlap_at();
    if (job.loads)
      job.loads->note(solution.strains(), solution.resultants(), solution.actuation());
    last = solution;
    last_state = state;
  }

  Job &job;
  RowStore &store;
  Console &console;
  PathRows rows;
  PathNotices notices;
  RealStates real_states;

  std::optional<Solution> last; ///< The last converged state.
  std::uint64_t last_state = 0; ///< The number of the last converged state.
  std::optional<Solution> failure;
  std::optional<Point2> first_overlap;
  std::optional<std::pair<Solution, Solution>> critical; ///< As in ReportContent.
};
} // namespace

std::unique_ptr<StateRun> make_path_run(Job &job, RowStore &store, Console &console)
{
  return std::make_unique<PathRun>(job, store, console);
}
} // namespace cswp::internal
