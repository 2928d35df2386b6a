#include "solver/linear/saddle_solver.h"

namespace cswp::internal
{
SolverPlan::SolverPlan(const Body &body, const Options &options, std::vector<bool> is_inner)
{
  if (!options.warping)
    return;

  const unsigned int n = body.pattern.n_nodes();
  const bool is_whole = options.linear_solver == LinearSolver::mumps;
  std::vector<Nodes> cells;
  for (const BodyCell &cell : body.cells) {
    Nodes &nodes = cells.emplace_back(cell.table.nodes);
    if (is_whole)
      nodes.insert(nodes.end(), {n, n + 1});
  }
  if (is_whole) {
    whole_pattern.emplace(n + 2, cells);
    is_inner.resize(n + 2, false);
  }
  if (std::count(is_inner.begin(), is_inner.end(), true) > 0)
    condensation.emplace(is_whole ? *whole_pattern : body.pattern, cells, is_inner,
                         chosen_instruction_set());
}

std::unique_ptr<Factorization> make_factorization(const Problem &problem,
                                                  const BlockPattern &pattern,
                                                  const std::optional<Condensation> &condensation)
{
  auto solver =
    make_factorization(problem.options.linear_solver,
                       condensation ? condensation->pattern : pattern, problem.communicator);
  if (condensation)
    return make_condensed_factorization(*condensation, std::move(solver), problem.communicator);
  return solver;
}
} // namespace cswp::internal
