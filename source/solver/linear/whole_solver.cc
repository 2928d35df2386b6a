#include "base/phases.h"
#include "solver/linear/saddle_solver.h"

namespace cswp::internal
{
namespace
{
/// For a solver with symmetric pivoting, which can take the dense rows last.
class WholeSolver : public SaddleSolver
{
public:
  explicit WholeSolver(const Problem &problem)
    : own(problem.body->pattern), whole(problem.plan->whole_pattern.value()),
      factorization(make_factorization(problem, whole, problem.plan->condensation)),
      values(whole.n_values())
  {
  }

  bool factorize(const System &system, DenseMatrix &sensitivities) override
  {
    if (const PhaseTimer timer(Phase::factorization); !factorization->factorize(fill(system)))
      return false;
    const PhaseTimer timer(Phase::substitution);
    sensitivities.topRows(system.load_columns.rows()) = -system.load_columns;
    factorization->solve(sensitivities);
    return true;
  }

  void solve(const MatrixView columns) const override { factorization->solve(columns); }

  std::optional<unsigned int> count_negative() override
  {
    return factorization->count_negative(values);
  }

private:
  /// Each row of K's blocks ends with two of G, if this rank has the node.
  const std::vector<double> &fill(const System &system)
  {
    for (std::size_t row = 0; row < own.n_rows(); row += 3) {
      double *block =
        std::copy(system.matrix.data() + own.diagonal(row),
                  system.matrix.data() + own.diagonal(row + 3), &values[whole.diagonal(row)]);
      for (Eigen::Index column = 0; block != &values[whole.diagonal(row + 3)];
           column += 3, block += 9)
        DenseMatrix::Map(block, 3, 3) =
          system.constraint_columns.block<3, 3>(Eigen::Index(row), column);
    }
    return values;
  }

  const BlockPattern &own;
  const BlockPattern &whole;
  std::unique_ptr<Factorization> factorization;
  std::vector<double> values;
};
} // namespace

std::unique_ptr<SaddleSolver> make_whole_solver(const Problem &problem)
{
  return std::make_unique<WholeSolver>(problem);
}
} // namespace cswp::internal
