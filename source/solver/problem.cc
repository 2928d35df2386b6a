#include "solver/problem.h"

#include "assembly/chamber_terms.h"
#include "solver/linear/saddle_solver.h"

namespace cswp::internal
{
namespace
{
/// The band of the matrix that is left after condensing.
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

Problem::Problem(std::unique_ptr<const Body> new_body, const LoadList &loads, const Pins &pins,
                 const Options &wanted, const Communicator &communicator, const bool has_history,
                 std::vector<bool> is_inner, std::vector<std::string> &warnings)
  : body(std::move(new_body)), layout{Eigen::Index(body->pattern.n_rows()), loads.size(),
                                      loads.n_chambers()},
    pins(pins), options(wanted), communicator(communicator), has_history(has_history)
{
  std::unique_ptr<Assembler> cells = options.formulation == Formulation::pk1
                                       ? make_pk1_assembler(*body)
                                       : make_voigt_assembler(*body, chosen_instruction_set());
  assembler = loads.n_chambers() == 0 ? std::move(cells) : with_chambers(*body, std::move(cells));

  // The pins are not condensed, so that each cell is held.
  for (const unsigned int row : pins.rows)
    is_inner[row / 3] = false;
  options.linear_solver =
    choose_linear_solver(wanted, band_of(*body, is_inner), communicator, warnings);
  plan = std::make_shared<const SolverPlan>(*body, options, std::move(is_inner));
}
} // namespace cswp::internal
