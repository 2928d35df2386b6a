#include "app/mesh_check.h"

#include "app/path_rows.h"
#include "app/process.h"
#include "base/algebra.h"
#include "base/strings.h"
#include "output/files.h"
#include "output/summary.h"
#include "parallel/stopping.h"

namespace cswp::internal
{
namespace
{
constexpr std::uint64_t most_states = 16;
constexpr double large_change = 0.01;

/// A state on both meshes.
struct Pair
{
  Record coarse;
  Record fine;
};

/// Relative changes; NaN unless both converged.
struct Changes
{
  double energy = std::nan("");
  double strains = std::nan("");
  double resultants = std::nan("");
  double stiffness = std::nan("");
};

/// Each entry counts against the diagonals of its row and column, or those @p at_rest if larger.
template <typename Matrix>
double change_between(const Matrix &a, const Matrix &b, const Matrix &at_rest)
{
  const auto scale = [&](const std::size_t i) {
    return std::sqrt(std::max(std::abs(b[i][i]), at_rest[i][i]));
  };
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i)
    for (std::size_t j = 0; j < a.size(); ++j)
      largest = larger(largest, std::abs(a[i][j] - b[i][j]) / (scale(i) * scale(j)));
  return largest;
}

/// A strain or resultant counts against the one that would alone store the energy at rest.
Changes changes_of(const Pair &pair, const Matrix6 &at_rest)
{
  const auto &[a, b] = pair;
  if (a.status != Status::converged || b.status != Status::converged)
    return {};
  const double energy =
    std::abs(b.energy) + 1e-8 * actuated_energy(b.strains, b.actuation, at_rest) + 1e-300;
  Changes changes = {std::abs(a.energy - b.energy) / energy, 0, 0,
                     change_between(a.stiffness, b.stiffness, at_rest)};
  for (unsigned int i = 0; i < at_rest.size(); ++i) {
    const double strain = std::sqrt(2 * energy) / std::sqrt(at_rest[i][i]);
    changes.strains = larger(changes.strains, std::abs(a.strains[i] - b.strains[i]) / strain);
    changes.resultants = larger(changes.resultants, std::abs(a.resultants[i] - b.resultants[i]) /
                                                      (strain * at_rest[i][i]));
  }
  // Volumes count among the strains and pressures among the forces, each against the largest.
  const auto change_in = [](const std::vector<double> &from, const std::vector<double> &to,
                            const double at_zero) {
    double change = 0;
    double size = 1e-300;
    for (std::size_t c = 0; c < to.size(); ++c) {
      change = larger(change, std::abs(from[c] - to[c]));
      size = std::max(size, std::abs(to[c] - at_zero) + 1e-10 * at_zero);
    }
    return change / size;
  };
  if (max_norm(b.actuation.pressures.data(), b.actuation.pressures.size()) > 0) {
    changes.strains =
      larger(changes.strains, change_in(a.actuation.volume_ratios, b.actuation.volume_ratios, 1));
    changes.resultants =
      larger(changes.resultants, change_in(a.actuation.pressures, b.actuation.pressures, 0));
  }
  return changes;
}

/// The stored states that are evenly spread over the run, with the same on the @p finer section.
std::vector<Pair> solve_again(Job &job, const StoredRun &run, const Section &finer)
{
  // The first state of a path is the unloaded one.
  const std::uint64_t first = job.is_path ? 1 : 0;
  const std::uint64_t n = job.is_unloaded ? 0 : run.n_states - first;
  const auto is_chosen = [&](const std::uint64_t state) {
    return n > 0 && state >= first &&
           (state - first + 1) * most_states / n > (state - first) * most_states / n;
  };

  const ResultTable &table = job.table;
  const std::unique_ptr<LoadSource> source = job.make_loads();
  std::vector<Pair> pairs;
  std::vector<Load> loads;
  const auto finer_record = [&](ResultRow row, const Solution &solution) {
    job.add_stability_along(finer, solution, row);
    return to_record(table, row);
  };
  PathRows path(table);
  std::optional<Solution> last;
  run.for_each_row([&](const ResultRow &row) {
    const std::uint64_t state = table.state_of(row);
    const Load load = source->next();
    const Record stored = to_record(table, row);
    if (stored.status == Status::converged)
      source->note(stored.strains, stored.resultants, stored.actuation);
    // A history and plain Newton need each step, and continuation chooses its own.
    if (job.is_path &&
        (is_chosen(state) || !job.is_straight || finer.options().method == Method::newton) &&
        (!last || last->converged())) {
      last = last ? finer.solve(load, *last) : finer.solve(load);
      path.note(state, *last);
    }
    if (is_chosen(state)) {
      pairs.push_back(
        {stored, job.is_path ? finer_record(path.row(state, load, *last), *last) : Record()});
      loads.push_back(load);
    }
  });
  if (!job.is_path)
    finer.solve_many(
      loads,
      [&](const std::size_t k, const Solution &solution) {
        pairs[k].fine =
          finer_record(table.row(pairs[k].coarse.state, loads[k], solution), solution);
      },
      std::max(1U, job.n_threads / 4));
  return pairs;
}

void write_table(const std::string &path, const std::vector<Pair> &pairs, const Matrix6 &at_rest)
{
  const auto cell = [](const double value) { return std::isnan(value) ? "" : to_text(value); };
  std::string text = "state,status,finer_status,stable,finer_stable,reached,finer_reached,energy_"
                     "change,strains_change,resultants_change,stiffness_change\n";
  for (const Pair &pair : pairs) {
    std::vector<std::string> cells = {std::to_string(pair.coarse.state)};
    for (const Record &record : {pair.coarse, pair.fine})
      cells.emplace_back(status_names[static_cast<std::size_t>(record.status)]);
    for (const Record &record : {pair.coarse, pair.fine})
      cells.emplace_back(record.status != Status::converged ? "" : record.stable ? "1" : "0");
    const Changes changes = changes_of(pair, at_rest);
    for (const double value : {pair.coarse.reached, pair.fine.reached, changes.energy,
                               changes.strains, changes.resultants, changes.stiffness})
      cells.push_back(cell(value));
    text += join(cells, ",") + "\n";
  }
  write_file(path, text);
}

/// Stresses count against the largest von Mises one, and the least factor against itself.
double recovery_change(const Job &job, const Section &finer)
{
  const auto peaks = [&](const Section &section) {
    std::pair<double, double> result = {0, 1e-300}; // The stress, and the inverse of the factor.
    for (const RegionExtremes &one : section.recover_extremes(*job.recovery))
      result = {std::max(result.first, one.von_mises.value),
                std::max(result.second, one.failure ? 1 / std::min(one.failure->tsai_wu.value,
                                                                   one.failure->max_stress.value)
                                                    : 0)};
    return result;
  };
  const auto [stress, usage] = peaks(finer);
  const auto [own_stress, own_usage] = peaks(*job.section);
  double change = std::max(std::abs(own_stress / stress - 1), std::abs(own_usage / usage - 1));
  for (const Point2 point : job.recovery_points)
    if (const std::optional<PointStress> fine = finer.recover(*job.recovery, point)) {
      const PointStress own = job.section->recover(*job.recovery, point).value();
      for (unsigned int v = 0; v < 6; ++v)
        change = std::max(change, std::abs(own.cauchy[v] - fine->cauchy[v]) / stress);
    }
  return change;
}

std::string percent(const double share)
{
  return (share < 1e-8 ? "0" : to_text(100 * share, share < 0.995 ? 2 : 4)) + " %";
}

std::string stability_text(const Record &record)
{
  if (record.status != Status::converged)
    return std::string("fails (") + status_names[static_cast<std::size_t>(record.status)] + ")";
  return std::string(record.stable ? "is stable" : "is unstable") +
         (record.stable_along.value_or(true) ? "" : " in its section and buckles along the beam");
}
} // namespace

MeshVerdict check_mesh(Job &job, const StoredRun &run)
try {
  const Section finer = std::move(*job.finer).build();
  const Properties &a = run.properties;
  const Properties b = finer.properties();
  const std::vector<Pair> pairs = solve_again(job, run, finer);
  write_table(run.folder + "/mesh_check.csv", pairs, b.tangent);

  const double at_rest = std::max({change_between(a.tangent, b.tangent, b.tangent),
                                   change_between(a.timoshenko, b.timoshenko, b.timoshenko),
                                   change_between(a.classical, b.classical, b.classical)});
  Changes largest;
  std::uint64_t n_compared = 0;
  std::vector<Pair> differing;
  double limit_change = std::nan("");
  for (const Pair &pair : pairs) {
    const Changes changes = changes_of(pair, b.tangent);
    n_compared += std::isnan(changes.energy) ? 0 : 1;
    for (double Changes::*const part :
         {&Changes::energy, &Changes::strains, &Changes::resultants, &Changes::stiffness})
      largest.*part = std::fmax(largest.*part, changes.*part);
    if (pair.coarse.status != Status::converged && pair.fine.status != Status::converged &&
        !pair.coarse.failed_at && !pair.fine.failed_at)
      limit_change = std::fmax(limit_change, std::abs(pair.coarse.reached / pair.fine.reached - 1));
    if (stability_text(pair.coarse) != stability_text(pair.fine) ||
        (pair.coarse.overlaps && pair.coarse.overlaps != pair.fine.overlaps))
      differing.push_back(pair);
  }

  MeshVerdict verdict;
  verdict.summary = "Mesh check: with each cell split in four (" + std::to_string(finer.n_dofs()) +
                    " unknowns), the stiffness at rest changes by " + percent(at_rest) + ".";
  if (n_compared > 0)
    verdict.summary +=
      " Over " + count_of(n_compared, "state") +
      " that both meshes reach, the energy changes by up to " + percent(largest.energy) +
      (largest.strains > 0 ? ", the free strains by " + percent(largest.strains) : "") +
      ", the forces and moments by " + percent(largest.resultants) + " and the stiffness by " +
      percent(largest.stiffness) + ".";
  if (job.recovery) {
    const double change = recovery_change(job, finer);
    verdict.summary +=
      " The recovered peaks, factors and points change by up to " + percent(change) + ".";
    if (change > large_change)
      verdict.warnings.push_back("A finer mesh changes the recovered stresses by up to " +
                                 percent(change) +
                                 " of the largest. If that matters, raise Refinements or Degree.");
  }
  if (!std::isnan(limit_change))
    verdict.summary += " The section's limit load changes by up to " + percent(limit_change) + ".";
  if (const double worst =
        std::fmax(std::fmax(std::fmax(at_rest, limit_change), largest.energy),
                  std::fmax(largest.strains, std::fmax(largest.resultants, largest.stiffness)));
      worst > large_change)
    verdict.warnings.push_back(
      "A finer mesh changes the results by up to " + percent(worst) +
      "; see mesh_check.csv. If that matters, raise Refinements or Degree.");
  if (!differing.empty()) {
    const auto &[coarse, fine] = differing[0];
    const auto described = [](const Record &record) {
      return stability_text(record) + (record.overlaps.value_or(false) ? " and overlaps" : "");
    };
    verdict.warnings.push_back(
      "A finer mesh gives another verdict on " + std::to_string(differing.size()) + " of the " +
      count_of(pairs.size(), "state") + " checked. State " + std::to_string(coarse.state) + " " +
      described(coarse) + ", but there it " + described(fine) +
      (fine.failed_at
         ? " at " + point_text(*fine.failed_at) + ". That is local: smaller cells crease sooner."
         : "."));
  }
  return verdict;
} catch (const Stopped &) {
  throw std::runtime_error("Stopped by a signal during the mesh check. All states are in " +
                           run.folder + "/results.csv; --resume writes the other files.");
} catch (const InputError &error) {
  return {"Mesh check: nothing was compared.",
          {std::string("The finer mesh cannot be solved. ") + error.what()}};
}
} // namespace cswp::internal
