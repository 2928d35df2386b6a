#include "base/assertions.h"
#include "base/phases.h"
#include "solver/linear/saddle_solver.h"
#include "solver/stability/inertia.h"

namespace cswp::internal
{
namespace
{
constexpr Eigen::Index n_constraints = Layout::n_multipliers;
constexpr Eigen::Index n_pins = Pins().rows.size();
constexpr Eigen::Index n_border = n_constraints + n_pins;

/// The six constraint rows are dense and K is singular, which suits no band or Cholesky solver. So
/// only K with springs at four nodes is factorized. The constraints, and twelve more rows that take
/// the springs away again, are a border that is eliminated through its Schur complement.
class BorderedSolver : public SaddleSolver
{
public:
  explicit BorderedSolver(const Problem &problem)
    : problem(problem), n(problem.layout.n_displacements),
      factorization(make_factorization(problem, problem.body->pattern, problem.plan->condensation))
  {
    AssertDimension(problem.communicator.size(), 1);
  }

  bool factorize(const System &system, DenseMatrix &sensitivities) override
  {
    const Pins &pins = problem.pins;
    {
      const PhaseTimer timer(Phase::factorization);
      block = system.matrix;
      for (const unsigned int row : pins.rows)
        block[problem.body->pattern.diagonal(row)] += pins.spring;
      if (!factorization->factorize(block))
        return false;
    }

    const PhaseTimer timer(Phase::substitution);
    // The load columns are solved together with the border, which saves a pass through the factors.
    const Eigen::Index n_loads = problem.layout.n_loads;
    solved.setZero(n, n_border + n_loads);
    solved.leftCols<n_constraints>() = system.constraint_columns;
    solved.rightCols(n_loads) = -system.load_columns;
    for (Eigen::Index k = 0; k < n_pins; ++k)
      solved(pins.rows[k], n_constraints + k) = 1;
    factorization->solve(solved);

    // Minus the border's transpose times all those columns: the Schur complement and its right-hand
    // sides.
    DenseMatrix reduced(n_border, solved.cols());
    reduced.topRows(n_constraints).noalias() = -system.constraint_columns.transpose() * solved;
    for (Eigen::Index k = 0; k < n_pins; ++k) {
      reduced.row(n_constraints + k) = -solved.row(pins.rows[k]);
      reduced(n_constraints + k, n_constraints + k) += 1 / pins.spring;
    }
    schur = reduced.leftCols(n_border);
    schur_inverse = inverse(schur);
    if (!schur_inverse.allFinite())
      return false;
    sensitivities.topRows(n) = solved.rightCols(n_loads);
    add_reactions(reduced.rightCols(n_loads), sensitivities);
    return true;
  }

  void solve(MatrixView columns) const override
  {
    DenseMatrix reduced = DenseMatrix::Zero(n_border, columns.cols());
    reduced.topRows(n_constraints) = columns.bottomRows(n_constraints);
    reduced.noalias() -= solved.leftCols(n_border).transpose() * columns.topRows(n);
    factorization->solve(columns.topRows(n));
    add_reactions(reduced, columns);
  }

  std::optional<unsigned int> count_negative() override
  {
    // By Haynsworth's theorem the counts of a block and of its Schur complement add up. The rows
    // that remove the springs add only positive eigenvalues.
    const std::optional<unsigned int> in_block = factorization->count_negative(block);
    return in_block ? std::optional(*in_block + count_negative_eigenvalues(schur)) : std::nullopt;
  }

private:
  /// Completes solutions with the block alone, given their right-hand sides for the border.
  void add_reactions(const ConstMatrixView &reduced, MatrixView columns) const
  {
    const DenseMatrix reactions = schur_inverse * reduced;
    columns.topRows(n).noalias() -= solved.leftCols(n_border) * reactions;
    columns.bottomRows(n_constraints) = reactions.topRows(n_constraints);
  }

  const Problem &problem;
  Eigen::Index n;
  std::vector<double> block;                    ///< K with the springs.
  std::unique_ptr<Factorization> factorization; ///< The factorization of #block.
  DenseMatrix solved; ///< The border, then the load columns, solved with the block alone.
  DenseMatrix schur;
  DenseMatrix schur_inverse;
};
} // namespace

std::unique_ptr<SaddleSolver> make_bordered_solver(const Problem &problem)
{
  return std::make_unique<BorderedSolver>(problem);
}
} // namespace cswp::internal
