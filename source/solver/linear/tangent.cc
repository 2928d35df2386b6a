#include "solver/linear/tangent.h"

#include "base/phases.h"

namespace cswp::internal
{
Tangent::Tangent(const Problem &problem)
  : problem(problem), n(problem.body.n_displacements()),
    inertia(problem.body.pattern, problem.communicator)
{
  if (!problem.options.warping)
    return;
  factorization = problem.options.linear_solver == LinearSolver::lapack
                    ? make_band_factorization(problem.body.pattern, problem.bandwidth)
                    : make_amesos_factorization(problem.body.pattern, problem.options.linear_solver,
                                                problem.communicator);
}

bool Tangent::factorize_bordered(System &system)
{
  if (problem.communicator.is_root())
    for (const unsigned int pin : problem.pins)
      system.matrix[9 * std::size_t(problem.body.pattern.diagonal_block(pin / 3)) +
                    4 * std::size_t(pin % 3)] += problem.spring;
  if (const PhaseTimer timer(Phase::factorization); !factorization->factorize(system.matrix))
    return false;

  const PhaseTimer timer(Phase::substitution);
  // The strain columns ride along, which saves a pass through the factors.
  const std::size_t m = 6 + problem.pins.size();
  solved.reinit(n, m + 6);
  for (std::size_t i = 0; i < n; ++i)
    for (std::size_t k = 0; k < 6; ++k) {
      solved(i, k) = system.constraint_columns(i, k);
      solved(i, m + k) = -system.strain_columns(i, k);
    }
  for (std::size_t k = 0; k < problem.pins.size(); ++k)
    solved(problem.pins[k], 6 + k) = 1;
  factorization->solve(solved);

  // Less the border's transpose times all those: the Schur complement and its right-hand sides.
  DenseMatrix reduced(m, m + 6);
  add_transpose_product(Block(reduced).rows(0, 6), -1, system.constraint_columns, solved);
  for (std::size_t k = 0; k < problem.pins.size(); ++k) {
    add_scaled(&reduced(6 + k, 0), -1, &solved(problem.pins[k], 0), m + 6);
    reduced(6 + k, 6 + k) += 1 / problem.spring;
  }
  schur.reinit(m, m);
  for (std::size_t k = 0; k < m; ++k)
    std::copy_n(&reduced(k, 0), m, &schur(k, 0));
  schur_inverse = schur;
  if (!invert(schur_inverse))
    return false;
  for (std::size_t i = 0; i < n; ++i)
    std::copy_n(&solved(i, m), 6, &Y(i, 0));
  add_reactions({&reduced(0, m), m, 6, m + 6}, Y);
  return true;
}

void Tangent::add_reactions(const Block &reduced, const Block &columns) const
{
  DenseMatrix reactions(schur.n_rows(), columns.n_columns);
  add_product(reactions, 1, schur_inverse, reduced);
  add_product(columns.rows(0, n), -1, border(), reactions);
  for (std::size_t k = 0; k < 6; ++k)
    std::copy_n(&reactions(k, 0), columns.n_columns, &columns(n + k, 0));
}

bool Tangent::factorize(System &system)
{
  is_valid = false;
  whole_inverse.reinit(0, 0);
  Y.reinit(n + 6, 6);
  if (factorization && !factorize_bordered(system))
    return false;
  DenseMatrix stiffness = to_dense(system.rigid_stiffness);
  add_transpose_product(stiffness, 1, system.strain_columns, Y);
  C = symmetrized(to_matrix6(stiffness));
  is_valid = std::all_of(stiffness.data(), stiffness.data() + 36,
                         [](const double x) { return std::isfinite(x); });
  return is_valid;
}

void Tangent::solve(const Block &columns) const
{
  const PhaseTimer timer(Phase::substitution);
  const std::size_t m = columns.n_columns;
  if (!factorization || whole_inverse.size() > 0) {
    DenseMatrix result(n + 6, m);
    if (factorization)
      add_product(result, 1, whole_inverse, columns);
    for (std::size_t i = 0; i < n + 6; ++i)
      for (std::size_t c = 0; c < m; ++c)
        columns(i, c) = result(i, c);
    return;
  }

  const Block forces = columns.rows(0, n);
  DenseMatrix reduced(schur.n_rows(), m);
  for (std::size_t k = 0; k < 6; ++k)
    std::copy_n(&columns(n + k, 0), m, &reduced(k, 0));
  add_transpose_product(reduced, -1, border(), forces);
  factorization->solve(forces);
  add_reactions(reduced, columns);
}

std::optional<unsigned int> Tangent::count_unstable_modes(const System &system)
{
  if (!factorization)
    return 0;
  // By Haynsworth's theorem the counts of a block and of its Schur complement add up. The rows
  // that remove the springs add only positive eigenvalues.
  const PhaseTimer timer(Phase::inertia);
  const std::optional<unsigned int> in_block =
    factorization->proves_positive() ? 0 : inertia.count(system.matrix);
  const unsigned int in_border = count_negative_eigenvalues(schur);
  if (!in_block || *in_block + in_border < 6)
    return {};
  return *in_block + in_border - 6;
}

void Tangent::prepare_for_many_solves()
{
  // The inverse must fit in the cache beside the tables.
  if (!factorization || n > 260)
    return;
  DenseMatrix identity(n + 6, n + 6);
  for (std::size_t i = 0; i < n + 6; ++i)
    identity(i, i) = 1;
  solve(identity);
  whole_inverse = std::move(identity);
}
} // namespace cswp::internal
