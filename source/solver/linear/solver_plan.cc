#include "solver/linear/saddle_solver.h"

namespace cswp::internal
{
namespace
{
/// Of the matrix that is left after condensing.
Band band_of(const Body &body, const std::vector<bool> &is_inner)
{
  std::vector<unsigned int> number(is_inner.size());
  unsigned int n_outer = 0;
  for (std::size_t node = 0; node < number.size(); ++node)
    number[node] = is_inner[node] ? n_outer : n_outer++;
  unsigned int width = 0;
  for (const BodyCell &cell : body.cells) {
    unsigned int low = n_outer;
    unsigned int high = 0;
    for (const unsigned int node : cell.table.nodes)
      if (!is_inner[node]) {
        low = std::min(low, number[node]);
        high = std::max(high, number[node]);
        width = std::max(width, high - low);
      }
  }
  return {3 * std::size_t(n_outer), 3 * width + 2};
}
} // namespace

SolverPlan::SolverPlan(Problem &problem, std::vector<bool> is_inner,
                       std::vector<std::string> &warnings)
{
  // The pins stay, so that each cell is held.
  for (const unsigned int row : problem.pins.rows)
    is_inner[row / 3] = false;
  const Body &body = *problem.body;
  Options &options = problem.options;
  options.linear_solver =
    choose_linear_solver(options, band_of(body, is_inner), problem.communicator, warnings);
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
