#include "solver/linear/tangent.h"

#include "base/assertions.h"
#include "base/phases.h"
#include "solver/stability/inertia.h"

namespace cswp::internal
{
namespace
{
constexpr Eigen::Index n_constraints = Layout::n_multipliers;
constexpr Eigen::Index n_pins = Pins().rows.size();
constexpr Eigen::Index n_border = n_constraints + n_pins;
} // namespace

Tangent::Tangent(const Problem &problem) : problem(problem), layout(problem.layout)
{
  if (problem.options.warping)
    factorization = make_factorization(problem.options.linear_solver, problem.body->pattern,
                                       problem.communicator);
}

bool Tangent::factorize_bordered(const System &system)
{
  const Pins &pins = problem.pins;
  {
    const PhaseTimer timer(Phase::factorization);
    block = system.matrix;
    if (problem.communicator.is_root())
      for (const unsigned int row : pins.rows)
        block[problem.body->pattern.diagonal(row)] += pins.spring;
    if (!factorization->factorize(block))
      return false;
  }

  const PhaseTimer timer(Phase::substitution);
  // The load columns ride along, which saves a pass through the factors.
  solved.setZero(layout.n_displacements, n_border + layout.n_loads);
  solved.leftCols<n_constraints>() = system.constraint_columns;
  solved.rightCols(layout.n_loads) = -system.load_columns;
  for (Eigen::Index k = 0; k < n_pins; ++k)
    solved(pins.rows[k], n_constraints + k) = 1;
  factorization->solve(solved);

  // Less the border's transpose times all those: the Schur complement and its right-hand sides.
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
  Y.topRows(layout.n_displacements) = solved.rightCols(layout.n_loads);
  add_reactions(reduced.rightCols(layout.n_loads), Y);
  return true;
}

void Tangent::add_reactions(const ConstMatrixView &reduced, MatrixView columns) const
{
  const DenseMatrix reactions = schur_inverse * reduced;
  columns.topRows(layout.n_displacements).noalias() -= solved.leftCols(n_border) * reactions;
  columns.bottomRows(n_constraints) = reactions.topRows(n_constraints);
}

bool Tangent::factorize(const System &system)
{
  AssertDimension(system.load_columns.rows(), layout.n_displacements);
  AssertDimension(system.load_columns.cols(), layout.n_loads);
  is_valid = false;
  whole_inverse.resize(0, 0);
  soft_modes.resize(0, 0);
  n_negative_gained = 0;
  Y.setZero(layout.n_saddle(), layout.n_loads);
  if (factorization && !factorize_bordered(system))
    return false;
  C = system.rigid_stiffness;
  C.noalias() += system.load_columns.transpose() * Y.topRows(layout.n_displacements);
  C = symmetrized(C);
  is_valid = C.allFinite();
  return is_valid;
}

void Tangent::solve(MatrixView columns) const
{
  Assert(is_valid, dealii::ExcMessage("Factorize first."));
  AssertDimension(columns.rows(), layout.n_saddle());
  const PhaseTimer timer(Phase::substitution);
  if (!factorization)
    columns.setZero();
  else if (whole_inverse.size() > 0 && columns.cols() == 1) {
    // Half of the inverse is half the traffic from the cache. Eigen keeps this product to itself.
    const DenseVector forces = columns;
    const int n = static_cast<int>(forces.size());
    const int stride = static_cast<int>(columns.outerStride());
    constexpr int unit = 1;
    constexpr std::array<double, 2> factors = {1, 0};
    dsymv_("L", &n, &factors[0], whole_inverse.data(), &n, forces.data(), &unit, &factors[1],
           columns.data(), &stride);
  } else {
    const DenseMatrix amplitudes =
      soft_modes.size() > 0 ? soft_correction * (soft_modes.transpose() * columns) : DenseMatrix();
    auto forces = columns.topRows(layout.n_displacements);
    DenseMatrix reduced = DenseMatrix::Zero(n_border, columns.cols());
    reduced.topRows(n_constraints) = columns.bottomRows(n_constraints);
    reduced.noalias() -= solved.leftCols(n_border).transpose() * forces;
    factorization->solve(forces);
    add_reactions(reduced, columns);
    if (soft_modes.size() > 0)
      columns.noalias() += soft_modes * amplitudes;
  }
}

std::optional<unsigned int> Tangent::count_unstable_modes()
{
  Assert(is_valid, dealii::ExcMessage("Factorize first."));
  if (!factorization)
    return 0;
  // By Haynsworth's theorem the counts of a block and of its Schur complement add up. The rows
  // that remove the springs add only positive eigenvalues.
  const PhaseTimer timer(Phase::inertia);
  const std::optional<unsigned int> in_block = factorization->count_negative(block);
  const long long count = static_cast<long long>(in_block.value_or(0)) +
                          count_negative_eigenvalues(schur) + n_negative_gained - n_constraints;
  if (!in_block || count < 0)
    return {};
  return count;
}

void Tangent::prepare_for_many_solves()
{
  // The inverse must fit in the cache beside the tables.
  if (!factorization || layout.n_displacements > 260)
    return;
  DenseMatrix identity = DenseMatrix::Identity(layout.n_saddle(), layout.n_saddle());
  solve(identity);
  whole_inverse = symmetrized(identity);
}
} // namespace cswp::internal
