#include "app/process.h"
#include "app/replay.h"
#include "app/studies/mesh_changes.h"
#include "output/files.h"

namespace cswp::internal
{
namespace
{
constexpr std::uint64_t most_states = 16;

/// Stored states that are evenly spread over the run, each with its state on the @p finer section.
std::vector<StatePair> solve_again(Job &job, const StoredRun &run, const Section &finer)
{
  // The first state of a path is the unloaded one.
  const std::uint64_t first = job.is_path ? 1 : 0;
  const std::uint64_t n = job.is_unloaded ? 0 : run.n_states - first;
  const auto is_chosen = [&](const Record &record) {
    const std::uint64_t k = record.state - first;
    return n > 0 && record.state >= first && (k + 1) * most_states / n > k * most_states / n;
  };
  std::vector<StatePair> pairs;
  replay(job, run, finer, std::max(1U, job.work.n_threads / 4), is_chosen, [&](Replayed state) {
    job.complete_row(finer, state.solution, state.row);
    pairs.push_back({state.stored, to_record(job.table, state.row)});
  });
  return pairs;
}

void write_table(const std::string &path, const std::vector<StatePair> &pairs,
                 const Matrix6 &at_rest)
{
  const auto cell = [](const double value) { return std::isnan(value) ? "" : to_text(value); };
  std::string text = "state,status,finer_status,stable,finer_stable,reached,finer_reached,energy_"
                     "change,strains_change,resultants_change,stiffness_change\n";
  for (const StatePair &pair : pairs) {
    std::vector<std::string> cells = {std::to_string(pair.coarse.state)};
    for (const Record &record : {pair.coarse, pair.fine})
      cells.emplace_back(status_names[static_cast<std::size_t>(record.status)]);
    for (const Record &record : {pair.coarse, pair.fine})
      cells.emplace_back(record.status != Status::converged ? "" : record.stable ? "1" : "0");
    const MeshChanges changes = changes_of(pair, at_rest);
    for (const double value : {pair.coarse.reached, pair.fine.reached, changes.energy,
                               changes.strains, changes.resultants, changes.stiffness})
      cells.push_back(cell(value));
    text += join(cells, ",") + "\n";
  }
  write_file(path, text);
}

std::string stability_text(const Record &record)
{
  if (record.status != Status::converged)
    return std::string("fails (") + status_names[static_cast<std::size_t>(record.status)] + ")";
  return std::string(record.stable ? "is stable" : "is unstable") +
         (record.stable_along.value_or(true) ? "" : " in its section and buckles along the beam");
}

/// Adds to @p verdict how much the numerical results change on the finer mesh.
void compare_values(const std::vector<StatePair> &pairs, const Properties &coarse,
                    const Properties &fine, MeshVerdict &verdict)
{
  MeshChanges largest;
  std::uint64_t n_compared = 0;
  double limit_change = std::nan("");
  for (const StatePair &pair : pairs) {
    const MeshChanges changes = changes_of(pair, fine.tangent);
    n_compared += std::isnan(changes.energy) ? 0 : 1;
    for (double MeshChanges::*const part : {&MeshChanges::energy, &MeshChanges::strains,
                                            &MeshChanges::resultants, &MeshChanges::stiffness})
      largest.*part = std::fmax(largest.*part, changes.*part);
    if (pair.coarse.status != Status::converged && pair.fine.status != Status::converged &&
        !pair.coarse.failed_at && !pair.fine.failed_at)
      limit_change = std::fmax(limit_change, std::abs(pair.coarse.reached / pair.fine.reached - 1));
  }

  const double at_rest = change_at_rest(coarse, fine);
  verdict.summary += "the unloaded stiffness changes by " + percent(at_rest) + ".";
  if (n_compared > 0)
    verdict.summary +=
      " In " + count_of(n_compared, "state") +
      " that both meshes reach, the energy changes by up to " + percent(largest.energy) +
      (largest.strains > 0 ? ", the free strains by " + percent(largest.strains) : "") +
      ", the forces and moments by " + percent(largest.resultants) + " and the stiffness by " +
      percent(largest.stiffness) + ".";
  if (!std::isnan(limit_change))
    verdict.summary += " The section's limit load changes by up to " + percent(limit_change) + ".";
  if (const double worst =
        std::fmax(std::fmax(std::fmax(at_rest, limit_change), largest.energy),
                  std::fmax(largest.strains, std::fmax(largest.resultants, largest.stiffness)));
      worst > large_change)
    verdict.warnings.push_back(
      "A finer mesh changes the results by up to " + percent(worst) +
      "; see mesh_check.csv. If that matters, raise Refinements or Degree.");
}

/// Warns of states that converge, are stable or overlap on only one of the two meshes.
void compare_verdicts(const std::vector<StatePair> &pairs, MeshVerdict &verdict)
{
  const auto differs = [](const StatePair &pair) {
    return stability_text(pair.coarse) != stability_text(pair.fine) ||
           (pair.coarse.overlaps && pair.coarse.overlaps != pair.fine.overlaps);
  };
  const auto first = std::find_if(pairs.begin(), pairs.end(), differs);
  if (first == pairs.end())
    return;
  const auto &[coarse, fine] = *first;
  const auto described = [](const Record &record) {
    return stability_text(record) + (record.overlaps.value_or(false) ? " and overlaps" : "");
  };
  verdict.warnings.push_back(
    "A finer mesh gives a different outcome for " +
    std::to_string(std::count_if(first, pairs.end(), differs)) + " of the " +
    count_of(pairs.size(), "state") + " checked. State " + std::to_string(coarse.state) + " " +
    described(coarse) + ", but on the finer mesh it " + described(fine) +
    (fine.failed_at ? " at " + point_text(*fine.failed_at) +
                        ". That failure is local: smaller cells crease at a lower load."
                    : "."));
}

/// Solves some states of the run again with each cell split in four, and writes mesh_check.csv.
class MeshCheck : public Study
{
public:
  explicit MeshCheck(Job &job) : Study("the mesh check", Moment::after_states), job(job)
  {
    on_root([&] {
      try {
        plan = job.plan_again(1);
      } catch (const InputError &error) {
        job.input["Output"].refuse("Mesh check", error.what());
      }
    });
  }

  Findings run(const StudyContext &context) override
  {
    Findings findings;
    on_root([&] {
      const MeshVerdict verdict = check(*context.run);
      for (const std::string &warning : verdict.warnings)
        context.console.warn(warning);
      findings.note = verdict.summary;
    });
    return findings;
  }

private:
  MeshVerdict check(const StoredRun &run)
  try {
    const Section finer = std::move(*plan).build();
    const Properties fine = finer.properties();
    const std::vector<StatePair> pairs = solve_again(job, run, finer);
    write_table(run.folder + "/mesh_check.csv", pairs, fine.tangent);

    MeshVerdict verdict = {"Mesh check: with each cell split in four (" +
                             std::to_string(finer.n_dofs()) + " unknowns), ",
                           {}};
    compare_values(pairs, run.properties, fine, verdict);
    for (const auto &study : job.studies)
      study->compare(finer, verdict);
    compare_verdicts(pairs, verdict);
    return verdict;
  } catch (const InputError &error) {
    return {"Mesh check: nothing was compared.",
            {std::string("The finer mesh cannot be solved. ") + error.what()}};
  }

  Job &job;
  std::optional<SectionPlan> plan; ///< On the root.
};

void declare_mesh_check(Parameters &parameters)
{
  parameters.declare_flag("Mesh check",
                          "Solve up to 16 of the states again with each cell split in four, and "
                          "report the change. --check-mesh does the same.",
                          false);
}

std::unique_ptr<Study> make_mesh_check(Job &job)
{
  return job.input["Output"].flag("Mesh check") ? std::make_unique<MeshCheck>(job) : nullptr;
}
} // namespace

StudyKind mesh_check_study()
{
  return {make_mesh_check, nullptr, declare_mesh_check};
}
} // namespace cswp::internal
