#include "app/replay.h"

#include "app/path_rows.h"
#include "app/process.h"
#include "parallel/messages.h"

#include <map>

namespace cswp::internal
{
namespace
{
using Choice = std::function<bool(const Record &)>;
using Visitor = std::function<void(Replayed)>;

void replay_path(Job &job, const StoredRun &run, const Section &section, const Choice &is_chosen,
                 const Visitor &visit)
{
  // A history and plain Newton need each step. Continuation chooses its own steps.
  const bool needs_each_state = !job.target || section.options().method == Method::newton;
  PathRows rows(job.table);
  std::optional<Solution> last;
  for_each_load(job, run, [&](const Record &stored, const Load &load) {
    if ((needs_each_state || is_chosen(stored)) && (!last || last->converged())) {
      last = last ? section.solve(load, *last) : section.solve(load);
      rows.note(stored.state, *last);
    }
    if (is_chosen(stored))
      visit({stored, rows.row(stored.state, load, *last), *last});
  });
}

void replay_campaign(Job &job, const StoredRun &run, const Section &section,
                     const unsigned int n_threads, const Choice &is_chosen, const Visitor &visit)
{
  constexpr std::size_t batch_size = 1024;
  std::vector<Record> records;
  std::vector<Load> loads;
  const auto solve_batch = [&] {
    section.solve_many(
      loads,
      [&](const std::size_t k, const Solution &solution) {
        visit({records[k], job.table.row(records[k].state, loads[k], solution), solution});
      },
      n_threads);
    records.clear();
    loads.clear();
  };
  for_each_load(job, run, [&](const Record &stored, const Load &load) {
    if (!is_chosen(stored))
      return;
    records.push_back(stored);
    loads.push_back(load);
    if (loads.size() == batch_size)
      solve_batch();
  });
  solve_batch();
}
} // namespace

void for_each_load(Job &job, const StoredRun &run,
                   const std::function<void(const Record &, const Load &)> &visit)
{
  const std::unique_ptr<LoadSource> source = job.make_loads();
  run.for_each_row([&](const ResultRow &row) {
    const Load load = source->next();
    const Record record = to_record(job.table, row);
    if (record.status == Status::converged)
      source->note(record.strains, record.resultants, record.actuation);
    visit(record, load);
  });
}

void replay(Job &job, const StoredRun &run, const Section &section, const unsigned int n_threads,
            const Choice &is_chosen, const Visitor &visit)
{
  if (job.is_path)
    replay_path(job, run, section, is_chosen, visit);
  else
    replay_campaign(job, run, section, n_threads, is_chosen, visit);
}

std::vector<NumberedLoad>
highest_states(Job &job, const StoredRun *const run, const std::size_t n,
               const std::function<double(const Record &, const Load &)> &rank)
{
  std::string bytes;
  on_root([&] {
    std::multimap<double, NumberedLoad, std::greater<>> highest;
    for_each_load(job, *run, [&](const Record &record, const Load &load) {
      if (const double own = record.status == Status::converged ? rank(record, load) : 0; own > 0)
        highest.emplace(own, NumberedLoad{record.state, load});
      if (highest.size() > n)
        highest.erase(std::prev(highest.end()));
    });
    for (const auto &[own, state] : highest)
      bytes += to_bytes(state);
  });
  Communicator::world().broadcast(bytes);
  std::vector<NumberedLoad> states;
  for (std::size_t first = 0; first < bytes.size(); first += sizeof(NumberedLoad))
    states.push_back(from_bytes<NumberedLoad>(bytes.substr(first, sizeof(NumberedLoad))));
  return states;
}

Run run_for_plugins(Job &job, const StoredRun &run)
{
  Run result = {run.folder, run.parameters, run.properties, run.n_states,
                [run](const std::function<void(const Record &)> &visit) {
                  run.for_each_row([&](const ResultRow &row) { visit(to_record(run.table, row)); });
                }};
  // Plugins run on the root alone, which cannot use a section whose cells are shared.
  const auto whole = std::make_shared<std::optional<Section>>();
  if (!job.work.shares_cells())
    *whole = job.section;
  result.section = [&job, whole]() -> const Section & {
    if (!*whole)
      *whole = job.plan_again(0).build();
    return **whole;
  };
  result.for_each_solution = [&job, run, section = result.section](const auto &visit) {
    replay(
      job, run, section(), job.work.n_threads,
      [](const Record &record) { return record.status == Status::converged; },
      [&](const Replayed &state) { visit(state.stored, state.solution); });
  };
  return result;
}
} // namespace cswp::internal
