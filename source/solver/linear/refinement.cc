#include "assembly/tangent_product.h"
#include "solver/linear/tangent.h"

#include <utility>

// The parts of Tangent that win back the digits which slender or nearly incompressible sections
// lose in the assembled matrix. That loss grows like the fourth power of length over thickness.

namespace cswp::internal
{
namespace
{
/// The estimated relative error of the stiffness above which it is refined.
constexpr double largest_rounding = 2e-9;

/// The energy that a rounding of K's diagonal would give each of the first six columns of @p Y,
/// over the energy that it has; the largest of those.
double estimate_rounding(const Problem &problem, const System &system, const DenseMatrix &Y,
                         const Vector6 &true_energies)
{
  Vector6 energies{};
  for (unsigned int node = 0; node < problem.body.pattern.n_nodes(); ++node) {
    const double *const block =
      &system.matrix[9 * std::size_t(problem.body.pattern.diagonal_block(node))];
    for (unsigned int i = 0; i < 3; ++i)
      for (unsigned int p = 0; p < 6; ++p)
        energies[p] += std::abs(block[4 * i]) * Y(3 * std::size_t(node) + i, p) *
                       Y(3 * std::size_t(node) + i, p);
  }
  problem.communicator.sum(energies.data(), 6);
  for (unsigned int p = 0; p < 6; ++p)
    energies[p] *= 1e-16 / std::abs(true_energies[p]);
  return max_norm(energies);
}
} // namespace

double Tangent::improve(const Unknowns &unknowns, const DenseMatrix &loads,
                        const std::vector<double> &scales, DenseMatrix &solutions,
                        DenseMatrix &product) const
{
  const std::size_t m = solutions.n_columns();
  double error = HUGE_VAL;
  for (unsigned int pass = 0; pass < 60 && error > 1e-14; ++pass) {
    product = tangent_product(problem.body, unknowns, solutions);
    problem.communicator.sum(product.data(), product.size());
    add_scaled(product.data(), -1, loads.data(), loads.size());
    DenseMatrix correction = product;
    solve(Block(correction).rows(0, n + 6));

    DenseMatrix energies(m, m);
    add_transpose_product(energies, 1, Block(product).rows(0, n + 6),
                          Block(correction).rows(0, n + 6));
    const double last_error = std::exchange(error, 0);
    for (std::size_t k = 0; k < m; ++k)
      if (const double relative = std::abs(energies(k, k) / scales[k]); !(relative <= error))
        error = relative;
    if (!(error < 0.9 * last_error))
      break;
    add_scaled(solutions.data(), -1, correction.data(), (n + 6) * m);
  }
  return error;
}

double Tangent::rounding(const System &system) const
{
  // Unlike the sensitivities, the deflections under the constraints' uniform loads take in the
  // softest modes even where rounding has made those far too stiff.
  return factorization ? estimate_rounding(problem, system, solved,
                                           {schur(0, 0), schur(1, 1), schur(2, 2), schur(3, 3),
                                            schur(4, 4), schur(5, 5)})
                       : 0;
}

bool Tangent::refine(const Unknowns &unknowns, const System &system)
{
  if (!factorization)
    return true;
  Vector6 stiffnesses;
  for (unsigned int p = 0; p < 6; ++p)
    stiffnesses[p] = C[p][p];
  is_ill_conditioned = estimate_rounding(problem, system, Y, stiffnesses) > largest_rounding;
  if (!is_ill_conditioned)
    return true;

  DenseMatrix directions(n + 12, 6);
  std::copy_n(Y.data(), Y.size(), directions.data());
  std::vector<double> scales(6);
  for (unsigned int p = 0; p < 6; ++p) {
    directions(n + 6 + p, p) = 1;
    scales[p] = std::abs(C[p][p]);
  }
  DenseMatrix product;
  const double error = improve(unknowns, DenseMatrix(n + 12, 6), scales, directions, product);
  std::copy_n(directions.data(), Y.size(), Y.data());

  // As an energy, the stiffness has only the square of what error is left in the sensitivities.
  DenseMatrix stiffness(6, 6);
  add_transpose_product(stiffness, 1, directions, product);
  C = symmetrized(to_matrix6(stiffness));
  bool is_accurate = true;
  for (unsigned int p = 0; p < 6; ++p)
    is_accurate = is_accurate && error * scales[p] <= 1e-6 * std::abs(C[p][p]);
  return is_accurate;
}

void Tangent::solve_at_rest(DenseMatrix &columns) const
{
  DenseMatrix loads(n + 12, columns.n_columns());
  std::copy_n(columns.data(), columns.size(), loads.data());
  solve(columns);
  if (!is_ill_conditioned)
    return;

  DenseMatrix solutions(n + 12, columns.n_columns());
  std::copy_n(columns.data(), columns.size(), solutions.data());
  DenseMatrix work(columns.n_columns(), columns.n_columns());
  add_transpose_product(work, 1, solutions, loads);
  std::vector<double> scales(columns.n_columns());
  for (std::size_t k = 0; k < scales.size(); ++k)
    scales[k] = std::abs(work(k, k)) + 1e-300;
  improve(Unknowns(n), loads, scales, solutions, work);
  std::copy_n(solutions.data(), columns.size(), columns.data());
}
} // namespace cswp::internal
