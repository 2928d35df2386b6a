#include "app/runner.h"

#include "app/path_events.h"
#include "app/path_rows.h"
#include "output/results_csv.h"
#include "parallel/messages.h"
#include "parallel/stopping.h"

// The three ways in which a Runner goes through its states.

namespace cswp::internal
{
namespace
{
/// The root's next load, on all of @p ranks.
Load shared_load(const Communicator &ranks, LoadSource *const loads)
{
  std::string bytes = ranks.is_root() ? to_bytes(loads->next()) : "";
  ranks.broadcast(bytes);
  return from_bytes<Load>(bytes);
}

bool agree_to_stop(const Communicator &ranks)
{
  return ranks.max(should_stop() ? 1 : 0) > 0;
}

/// Nothing if it was stopped.
std::optional<Solution> solve(const Section &section, const Load &load,
                              const std::optional<Solution> &start)
try {
  return start ? section.solve(load, *start) : section.solve(load);
} catch (const Stopped &) {
  return {};
}
} // namespace

bool Runner::append_rows(ResultRow row, const Solution &solution, RowTexts &texts) const
{
  try {
    job.add_stability_along(*job.section, solution, row);
  } catch (const Stopped &) {
    return false;
  }
  append_result(texts[0], job.table, row);
  if (job.writes_convergence)
    append_convergence(texts[1], job.table.state_of(row), solution);
  return true;
}

void Runner::write_rows(const RowTexts &texts, const RowOffsets &offsets) const
{
  // A row vouches for all else of its state, so it comes last.
  for (const std::size_t k : {1, 0})
    if (files[k])
      files[k]->write(texts[k], offsets[k]);
}

void Runner::append_to_files(const RowTexts &texts)
{
  if (!folder)
    return;
  write_rows(texts, folder->offsets);
  folder->offsets = {folder->offsets[0] + texts[0].size(), folder->offsets[1] + texts[1].size()};
}

bool Runner::solve_independent(const std::uint64_t state, const Load &load, RowTexts &texts) const
{
  const std::optional<Solution> solution = solve(*job.section, load, {});
  if (!solution)
    return false;
  if (solution->converged() && (job.fields == FieldOutput::all ||
                                (job.fields == FieldOutput::last && state + 1 == n_states)))
    vtu().write_fields(path(fields_stem(state)), *solution);
  return append_rows(job.table.row(state, load, *solution), *solution, texts);
}

std::uint64_t Runner::share_states()
{
  return run_campaign(
    {[this] { return to_bytes(job.loads->next()); }, sizeof(Load), n_states, n_kept,
     folder ? folder->offsets : RowOffsets(), job.n_threads,
     [this](const std::uint64_t state, const std::string &task, RowTexts &texts) {
       return solve_independent(state, from_bytes<Load>(task), texts);
     },
     [this](const RowTexts &texts, const RowOffsets &offsets) { write_rows(texts, offsets); },
     [this](const std::uint64_t n_done) { console.progress(n_done); }});
}

std::uint64_t Runner::share_cells()
{
  std::uint64_t state = n_kept;
  for (; state < n_states && !agree_to_stop(world); console.progress(++state)) {
    RowTexts texts;
    if (!solve_independent(state, shared_load(world, job.loads.get()), texts))
      break;
    append_to_files(texts);
  }
  return state;
}

std::uint64_t Runner::follow_path()
{
  // Each state starts from the one before, so a resumed path solves again what it does not write.
  const Section &section = *job.section;
  const Communicator &ranks = job.cell_ranks;
  std::optional<Solution> failure;
  PathRows rows(job.table);
  PathEvents events(console, job.table.load_list,
                    path(job.shares_cells ? "critical_mode.pvtu" : "critical_mode.vtu"));
  std::uint64_t state = 0;
  for (; state < n_states && !agree_to_stop(ranks); console.progress(++state)) {
    const Load load = shared_load(ranks, job.loads.get());
    RowTexts texts;
    if (failure)
      append_result(texts[0], job.table, rows.row(state, load, *failure));
    else {
      const std::optional<Solution> outcome = solve(section, load, last);
      if (!outcome)
        break;
      const Solution &solution = *outcome;
      rows.note(state, solution);
      if (state >= n_kept && !append_rows(rows.row(state, load, solution), solution, texts))
        break;
      if (last && events.report(state, load, *last, solution)) {
        vtu().write_mode(path("critical_mode"), solution);
        critical = {solution, *last};
      }
      if (solution.converged()) {
        if (!first_overlap)
          first_overlap = solution.overlap_at();
        if (ranks.is_root())
          job.loads->note(solution.strains(), solution.resultants(), solution.actuation());
        last = solution;
        last_state = state;
        if (job.fields == FieldOutput::all && state >= n_kept)
          vtu().write_fields(path(fields_stem(state)), solution);
      } else {
        failure = solution;
        console.warn("State " + std::to_string(state) +
                     " was not reached; those before it are kept. " + solution.message());
      }
    }
    if (state >= n_kept)
      append_to_files(texts);
  }
  marks = events.marks;
  if (job.fields == FieldOutput::last && state == n_states)
    vtu().write_fields(path(fields_stem(last_state)), *last);
  return state;
}
} // namespace cswp::internal
