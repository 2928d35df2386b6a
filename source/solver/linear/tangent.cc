#include "solver/linear/tangent.h"

#include "base/assertions.h"
#include "base/phases.h"
#include "solver/linear/saddle_solver.h"

namespace cswp::internal
{
Tangent::Tangent(const Problem &problem) : problem(problem), layout(problem.layout)
{
  if (problem.options.warping)
    solver =
      problem.plan->whole_pattern ? make_whole_solver(problem) : make_bordered_solver(problem);
}

Tangent::~Tangent() = default;

bool Tangent::factorize(const System &system)
{
  AssertDimension(system.load_columns.rows(), layout.n_displacements);
  AssertDimension(system.load_columns.cols(), layout.n_loads);
  is_valid = false;
  whole_inverse.resize(0, 0);
  soft_modes.resize(0, 0);
  n_negative_gained = 0;
  Y.setZero(layout.n_saddle(), layout.n_loads);
  if (solver && !solver->factorize(system, Y))
    return false;
  diagonal.resize(layout.n_displacements);
  for (Eigen::Index row = 0; row < diagonal.size(); ++row)
    diagonal[row] = std::abs(system.matrix[problem.body->pattern.diagonal(row)]);
  C = system.rigid_stiffness;
  rigid_diagonal = C.diagonal();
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
  if (!solver)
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
    solver->solve(columns);
    if (soft_modes.size() > 0)
      columns.noalias() += soft_modes * amplitudes;
  }
}

std::optional<unsigned int> Tangent::count_unstable_modes()
{
  Assert(is_valid, dealii::ExcMessage("Factorize first."));
  if (!solver)
    return 0;
  const PhaseTimer timer(Phase::inertia);
  const std::optional<unsigned int> n_negative = solver->count_negative();
  const long long count =
    static_cast<long long>(n_negative.value_or(0)) + n_negative_gained - Layout::n_multipliers;
  if (!n_negative || count < 0)
    return {};
  return count;
}

void Tangent::prepare_for_many_solves()
{
  // The inverse must fit in the cache beside the tables.
  if (!solver || layout.n_displacements > 260)
    return;
  DenseMatrix identity = DenseMatrix::Identity(layout.n_saddle(), layout.n_saddle());
  solve(identity);
  whole_inverse = symmetrized(identity);
}
} // namespace cswp::internal
