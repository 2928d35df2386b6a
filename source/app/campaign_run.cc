#include "app/state_run.h"

namespace cswp::internal
{
namespace
{
class CampaignRun : public StateRun
{
public:
  CampaignRun(Job &job, RowStore &store, Console &console)
    : job(job), store(store), console(console)
  {
  }

  std::uint64_t solve_states() override
  {
    for (std::uint64_t state = 0; state < store.n_kept && job.loads; ++state)
      job.loads->next();
    return job.work.shares_states ? share_states() : share_cells();
  }

  Conclusion conclude(const Tally &tally) override
  {
    if (tally.n_failed() > 0)
      console.warn(tally.describe_failures());
    Conclusion conclusion;
    conclusion.report.is_path = false;
    conclusion.report.result = {count_of(store.n_states, "state") + ": " + tally.describe() + "."};
    conclusion.last_state = store.n_states - 1;
    return conclusion;
  }

private:
  /// Adds the state's rows to @p texts. False if it was stopped.
  bool solve(const std::uint64_t state, const Load &load, RowTexts &texts) const
  try {
    const Solution solution = job.section->solve(load);
    const bool is_last = state + 1 == store.n_states;
    if (solution.converged() &&
        (job.fields == FieldOutput::all || (job.fields == FieldOutput::last && is_last)))
      job.vtu().write_fields(store.path(fields_stem(state)), solution);
    store.format(job.table.row(state, load, solution), solution, texts);
    return true;
  } catch (const Stopped &) {
    return false;
  }

  std::uint64_t share_states()
  {
    return run_campaign(
      {[this] { return to_bytes(job.loads->next()); }, sizeof(Load), store.n_states, store.n_kept,
       store.folder ? store.folder->offsets : RowOffsets(), job.work.n_threads,
       [this](const std::uint64_t state, const std::string &task, RowTexts &texts) {
         return solve(state, from_bytes<Load>(task), texts);
       },
       [this](const RowTexts &texts, const RowOffsets &offsets) { store.write(texts, offsets); },
       [this](const std::uint64_t n_done) { console.progress(n_done); }});
  }

  std::uint64_t share_cells()
  {
    std::uint64_t state = store.n_kept;
    for (; state < store.n_states; console.progress(++state)) {
      const std::optional<Load> load = next_load(Communicator::world(), job.loads.get());
      RowTexts texts;
      if (!load || !solve(state, *load, texts))
        break;
      store.append(texts);
    }
    return state;
  }

  Job &job;
  RowStore &store;
  Console &console;
};
} // namespace

std::unique_ptr<StateRun> make_campaign_run(Job &job, RowStore &store, Console &console)
{
  return std::make_unique<CampaignRun>(job, store, console);
}
} // namespace cswp::internal
