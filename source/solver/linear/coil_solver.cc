#include "solver/linear/coil_solver.h"

#include <cswp/base/errors.h>

#include <Eigen/LU>

namespace cswp::internal
{
CoilSolver::CoilSolver(const Problem &problem, const double k, const ComplexMatrix &border)
  : layout(problem, false), held(layout)
{
  if (!held.factorize(std::make_shared<const WaveMatrices>(*problem.body, *problem.assembler,
                                                           Unknowns(problem.layout),
                                                           problem.communicator),
                      k, WaveMatrix::Form::held))
    throw NotConverged("The curved beam's matrix is singular in double precision. Its walls are "
                       "too thin; fewer cells help.");
  // As in the BorderedSolver, further rows take the springs away again.
  const Eigen::Index n = problem.layout.n_displacements;
  const Eigen::Index m = border.cols();
  const Eigen::Index size = m + Eigen::Index(problem.pins.rows.size());
  ComplexMatrix columns = ComplexMatrix::Zero(n, size);
  ComplexMatrix corner = ComplexMatrix::Identity(size, size) / problem.pins.spring;
  columns.leftCols(m) = border.topRows(n);
  corner.topLeftCorner(m, m) = border.bottomRows(m);
  for (Eigen::Index j = m; j < size; ++j)
    columns(problem.pins.rows[j - m], j) = 1;
  solved = solve_held(columns);
  schur_inverse = ComplexMatrix(corner - columns.adjoint() * solved).inverse();
}

ComplexMatrix CoilSolver::solve_held(const ComplexMatrix &columns) const
{
  DenseMatrix real = layout.to_real(columns);
  held.solve(real);
  return layout.to_complex(real);
}

ComplexMatrix CoilSolver::solve(const ComplexMatrix &columns) const
{
  const Eigen::Index n = solved.rows();
  const Eigen::Index m = columns.rows() - n;
  ComplexMatrix reduced = -solved.adjoint() * columns.topRows(n);
  reduced.topRows(m) += columns.bottomRows(m);
  const ComplexMatrix reactions = schur_inverse * reduced;
  ComplexMatrix result(n + m, columns.cols());
  result << solve_held(columns.topRows(n)) - solved * reactions, reactions.topRows(m);
  return result;
}
} // namespace cswp::internal
