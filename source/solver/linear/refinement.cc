#include "assembly/tangent_product.h"
#include "base/assertions.h"
#include "base/eigenpairs.h"
#include "solver/linear/tangent.h"
#include "solver/stability/inertia.h"

#include <utility>

// The parts of Tangent that recover the digits which slender or nearly incompressible sections lose
// in the assembled matrix. That loss grows like the fourth power of length over thickness.

namespace cswp::internal
{
namespace
{
/// The estimated relative error of the stiffness above which it is refined.
constexpr double largest_rounding = 2e-9;

/// The number of softest modes that get their true stiffness, and the relative rounding error in a
/// mode's stiffness above which they do.
constexpr Eigen::Index n_soft_modes = 4;
constexpr double largest_soft_rounding = 1e-3;

/// Columns of forces with no symmetry.
DenseMatrix noise(const Layout &layout, const Eigen::Index n_columns)
{
  DenseMatrix forces = DenseMatrix::Zero(layout.n_saddle(), n_columns);
  DenseVector::Map(forces.data(), layout.n_displacements * n_columns) =
    noise_vector(layout.n_displacements * n_columns);
  return forces;
}
} // namespace

double Tangent::estimate_rounding(const ConstMatrixView &columns,
                                  const DenseVector &true_energies) const
{
  DenseVector energies = DenseVector::Zero(true_energies.size());
  for (Eigen::Index row = 0; row < layout.n_displacements; ++row)
    energies += diagonal[row] * columns.row(row).cwiseAbs2().transpose();
  problem.communicator.sum(energies.data(), energies.size());
  return 1e-16 * max_norm(energies.cwiseQuotient(true_energies));
}

DenseVector Tangent::stiffness_scales() const
{
  DenseVector scales = C.diagonal().cwiseAbs();
  for (Eigen::Index i = n_beam_strains; i < scales.size(); ++i)
    scales[i] += std::abs(C(i, i) - rigid_diagonal[i]) + 1e-300;
  return scales;
}

double Tangent::improve(const Unknowns &unknowns, const DenseMatrix &forces,
                        const DenseVector &scales, DenseMatrix &solutions,
                        DenseMatrix &product) const
{
  AssertDimension(scales.size(), solutions.cols());
  double error = HUGE_VAL;
  for (unsigned int pass = 0; pass < 60 && error > 1e-14; ++pass) {
    product = tangent_product(*problem.body, unknowns, solutions);
    problem.communicator.sum(product.data(), product.size());
    product -= forces;
    DenseMatrix correction = product.topRows(layout.n_saddle());
    solve(correction);

    const DenseMatrix energies = product.topRows(layout.n_saddle()).transpose() * correction;
    const double last_error =
      std::exchange(error, max_norm(energies.diagonal().cwiseQuotient(scales)));
    if (!(error < 0.9 * last_error))
      break;
    solutions.topRows(layout.n_saddle()) -= correction;
  }
  return error;
}

double Tangent::rounding() const
{
  Assert(is_valid, dealii::ExcMessage("Factorize first."));
  if (!solver)
    return 0;
  // Unlike the sensitivities, the deflections under noise include the softest modes.
  const DenseMatrix forces = noise(layout, 2);
  DenseMatrix deflections = forces;
  solve(deflections);
  return estimate_rounding(deflections, (forces.transpose() * deflections).diagonal());
}

bool Tangent::correct_soft_modes(const System &system, const Unknowns &unknowns,
                                 const Unknowns *const previous)
{
  Assert(is_valid && soft_modes.size() == 0,
         dealii::ExcMessage("This follows each factorization once."));
  if (!solver)
    return true;

  // Inverse iteration.
  DenseMatrix modes = noise(layout, n_soft_modes);
  DenseMatrix forces;
  for (unsigned int pass = 0; pass < 3; ++pass) {
    modes.bottomRows<Layout::n_multipliers>().setZero();
    for (Eigen::Index k = 0; k < n_soft_modes; ++k) {
      for (Eigen::Index before = 0; before < 2 * k; ++before)
        modes.col(k) -= modes.col(before % k).dot(modes.col(k)) * modes.col(before % k);
      modes.col(k).normalize();
    }
    forces = modes;
    solve(modes);
  }
  const DenseMatrix assembled = symmetrized(forces.transpose() * modes);
  if (!(estimate_rounding(modes, assembled.diagonal()) > largest_soft_rounding))
    return true;

  // On these modes, the true inverse replaces the inverse of the assembled matrix.
  DenseMatrix directions = DenseMatrix::Zero(layout.size(), n_soft_modes);
  directions.topRows(layout.n_saddle()) = modes;
  DenseMatrix exact =
    directions.transpose() * tangent_product(*problem.body, unknowns, directions, previous);
  problem.communicator.sum(exact.data(), exact.size());
  exact = symmetrized(exact);
  soft_modes = modes;
  soft_correction = inverse(exact) - inverse(assembled);
  n_negative_gained = static_cast<int>(count_negative_eigenvalues(exact)) -
                      static_cast<int>(count_negative_eigenvalues(assembled));

  const DenseMatrix work = modes.topRows(layout.n_displacements).transpose() * system.load_columns;
  Y.noalias() -= modes * (soft_correction * work);
  C = symmetrized(C - work.transpose() * soft_correction * work);
  is_valid = C.allFinite();
  return is_valid;
}

bool Tangent::refine(const Unknowns &unknowns)
{
  Assert(is_valid, dealii::ExcMessage("Factorize first."));
  is_ill_conditioned = solver && estimate_rounding(Y, stiffness_scales()) > largest_rounding;
  if (!is_ill_conditioned)
    return true;

  DenseMatrix directions(layout.size(), layout.n_loads);
  directions.topRows(layout.n_saddle()) = Y;
  directions.bottomRows(layout.n_loads).setIdentity();
  const DenseVector scales = stiffness_scales();
  DenseMatrix product;
  const double error = improve(unknowns, DenseMatrix::Zero(layout.size(), layout.n_loads), scales,
                               directions, product);
  Y = directions.topRows(layout.n_saddle());

  // As an energy, the stiffness has only the square of what error is left in the sensitivities.
  C = symmetrized(directions.transpose() * product);
  return (error * scales.array() <= 1e-6 * stiffness_scales().array()).all();
}

void Tangent::solve_at_rest(DenseMatrix &columns) const
{
  DenseMatrix forces = DenseMatrix::Zero(layout.size(), columns.cols());
  forces.topRows(layout.n_saddle()) = columns;
  solve(columns);
  if (!is_ill_conditioned)
    return;

  DenseMatrix solutions = DenseMatrix::Zero(layout.size(), columns.cols());
  solutions.topRows(layout.n_saddle()) = columns;
  DenseMatrix work = solutions.transpose() * forces;
  improve(Unknowns(layout), forces, work.diagonal().array().abs() + 1e-300, solutions, work);
  columns = solutions.topRows(layout.n_saddle());
}
} // namespace cswp::internal
