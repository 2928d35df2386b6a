#include "app/work_share.h"

#include "app/node_share.h"
#include "base/features.h"
#include "base/limits.h"
#include "base/strings.h"

namespace cswp::internal
{
namespace
{
/// Whether the ranks share the cells. A rank has @p memory bytes.
bool decide_on_cells(const SectionPlan &plan, const bool is_path, const Parameters &solver,
                     const double memory)
{
  const LinearSolver wanted = plan.options().linear_solver;
  const bool allows_mumps =
    with_mumps && (wanted == LinearSolver::automatic || wanted == LinearSolver::mumps);
  const std::string parallelism = solver.text("Parallelism");
  if (parallelism == "cells" && !allows_mumps)
    solver.refuse("Parallelism", with_mumps
                                   ? "shared cells need MUMPS. Set Linear solver to auto or mumps."
                                   : lacks_mumps);

  // A campaign's output files must not depend on the number of ranks, so it shares cells only if it
  // must.
  const double needed = plan.estimated_memory();
  const bool is_large = is_path ? plan.estimated_unknowns() >= 20'000 : needed > memory;
  if (Communicator::world().size() > 1 && allows_mumps &&
      (parallelism == "cells" || (parallelism == "auto" && is_large)))
    return true;
  if (needed > (is_path ? limits::available_memory() : memory))
    solver.refuse(
      "Parallelism",
      "each rank would need about " + to_text(needed / 1e9, 3) +
        " GB, more than it has. Set Parallelism to cells, or use fewer ranks on a node.");
  return false;
}
} // namespace

WorkShare::WorkShare(const SectionPlan &plan, const Workload &workload, const Parameters &solver)
{
  const Communicator world = Communicator::world();
  const NodeShare share = NodeShare::find();
  const unsigned int wanted_threads = workload.requested_threads.value_or(share.n_cores);
  const double memory = world.min(share.memory);
  const double needed = plan.estimated_memory();
  // A wave keeps three matrices with their factors, each up to four times the tangent's size.
  const double needed_for_wave = 8 * needed;

  n_wave_threads =
    static_cast<unsigned int>(std::clamp<double>(memory / needed_for_wave, 1, wanted_threads));
  execution.kept_factors = workload.is_path ? KeptFactors::latest : KeptFactors::at_rest;
  if (decide_on_cells(plan, workload.is_path, solver, memory)) {
    execution.communicator = world;
    return;
  }
  if (const auto note = share.note_on_threads(workload.requested_threads);
      note && (!workload.is_path || workload.checks_waves))
    notes.push_back(*note);

  if (workload.is_path) {
    if (workload.checks_waves && needed_for_wave < memory)
      execution.wave_ranks = world;
    else if (world.size() > 1)
      notes.emplace_back(
        "The states of a path follow one another, so one rank solves them. Solver/Parallelism = "
        "cells would share the section's cells among the ranks.");
    needs_section = world.is_root() || execution.wave_ranks.size() > 1;
    return;
  }

  // Each further thread has its own matrix and factors.
  const double affordable = 1 + std::max(0., memory - needed) / (0.6 * needed);
  shares_states = true;
  n_threads = static_cast<unsigned int>(std::min<double>(wanted_threads, affordable));
  if (n_threads < wanted_threads)
    notes.push_back("Memory allows only " + count_of(n_threads, "thread") + " per rank.");
}
} // namespace cswp::internal
