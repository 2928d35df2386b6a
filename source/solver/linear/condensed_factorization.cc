#include "base/assertions.h"
#include "solver/linear/condensation.h"
#include "solver/linear/substitution.h"

namespace cswp::internal
{
namespace
{
using Batch = Condensation::Batch;

enum class Sweep
{
  forward,
  backward
};

/// What the first @p n_rows rows subtract from the block of the nodes @p I and @p J.
template <typename P>
std::array<P, 9> eliminated(const UnitTriangle<P> U, const std::size_t I, const std::size_t J,
                            const std::size_t n_rows)
{
  std::array<P, 9> sums{};
  for (std::size_t p = 0; p < n_rows; ++p)
    for (std::size_t i = 0; i < 3; ++i) {
      const P factor = U(p, 3 * I + i) * U(p, p);
      for (std::size_t j = 0; j < 3; ++j)
        sums[3 * i + j] += factor * U(p, 3 * J + j);
    }
  return sums;
}

/// Completes the rows of node @p I, from which those before have been eliminated.
template <typename P>
void pivot(const UnitTriangle<P> U, const std::size_t I, const std::size_t n_columns)
{
  for (std::size_t i = 3 * I; i < 3 * I + 3; ++i) {
    const P reciprocal = 1. / U(i, i);
    for (std::size_t below = i + 1; below < 3 * I + 3; ++below) {
      const P factor = U(i, below) * reciprocal;
      for (std::size_t j = below; j < n_columns; ++j)
        U(below, j) -= factor * U(i, j);
    }
    for (std::size_t j = i + 1; j < n_columns; ++j)
      U(i, j) *= reciprocal;
  }
}

/// A cell that is held at its outer nodes is positive definite short of a crease, so it needs no
/// pivoting. Its pivots count toward the inertia all the same.
class CondensedFactorization : public Factorization
{
public:
  CondensedFactorization(const Condensation &plan, std::unique_ptr<Factorization> outer,
                         const Communicator &communicator)
    : plan(plan), outer(std::move(outer)), communicator(communicator), factors(plan.n_factors),
      condensed(plan.pattern.n_values())
  {
  }

  bool factorize(const std::vector<double> &values) override
  {
    condense(values);
    return std::isfinite(n_negative) && outer->factorize(condensed);
  }

  bool factorize_positive(const std::vector<double> &values) override
  {
    condense(values);
    return n_negative == 0 && outer->factorize_positive(condensed);
  }

  void solve(MatrixView columns) const override
  {
    AssertDimension(columns.rows(), 3 * plan.number.size());
    // Each rank works on its own cells, and sums make the vectors whole again.
    DenseMatrix outer_rows = DenseMatrix::Zero(plan.pattern.n_rows(), columns.cols());
    for (std::size_t k = 0; k < plan.outer_nodes.size() && communicator.is_root(); ++k)
      outer_rows.middleRows<3>(3 * k) =
        columns.middleRows<3>(3 * Eigen::Index(plan.outer_nodes[k]));
    sweep<Sweep::forward>(columns, outer_rows);
    communicator.sum(outer_rows.data(), outer_rows.size());
    outer->solve(outer_rows);
    sweep<Sweep::backward>(columns, outer_rows);
    if (communicator.size() > 1)
      share_inner_rows(columns);
    for (std::size_t k = 0; k < plan.outer_nodes.size(); ++k)
      columns.middleRows<3>(3 * Eigen::Index(plan.outer_nodes[k])) =
        outer_rows.middleRows<3>(3 * k);
  }

  std::optional<unsigned int> count_negative(const std::vector<double> & /*values*/) override
  {
    const std::optional<unsigned int> count = outer->count_negative(condensed);
    return count ? std::optional(*count + static_cast<unsigned int>(n_negative)) : std::nullopt;
  }

private:
  void condense(const std::vector<double> &values)
  {
    for (std::size_t b = 0; b < plan.kept_blocks.size(); ++b)
      std::copy_n(&values[9 * std::size_t(plan.kept_blocks[b])], 9, &condensed[9 * b]);
    n_negative = 0;
    AlignedDoubles work;
    dispatch(plan.set, [&](const auto tag) {
      using P = typename decltype(tag)::type;
      for (const Batch &batch : plan.batches) {
        work.resize(std::max(work.size(), 9 * batch.n_inner * batch.n_nodes * P::size));
        const UnitTriangle<P> U = {reinterpret_cast<P *>(work.data()), 3 * batch.n_nodes};
        eliminate(batch, values, U);
        keep(batch, U);
      }
    });
    communicator.sum(&n_negative, 1);
  }

  template <typename P>
  void eliminate(const Batch &batch, const std::vector<double> &values, const UnitTriangle<P> U)
  {
    const unsigned int *source = batch.sources.data();
    for (std::size_t I = 0; I < batch.n_inner; ++I) {
      for (std::size_t J = I; J < batch.n_nodes; ++J)
        for (unsigned int lane = 0; lane < P::size; ++lane) {
          const double *const block = &values[9 * std::size_t(*source++)];
          const std::size_t down =
            batch.nodes[I * P::size + lane] <= batch.nodes[J * P::size + lane] ? 3 : 1;
          for (std::size_t k = 0; k < 9; ++k)
            U(3 * I + k / 3, 3 * J + k % 3)[lane] = block[k / 3 * down + k % 3 * (4 - down)];
        }
      for (std::size_t J = I; J < batch.n_nodes; ++J) {
        const std::array<P, 9> taken = eliminated(U, I, J, 3 * I);
        for (std::size_t k = 0; k < 9; ++k)
          U(3 * I + k / 3, 3 * J + k % 3) -= taken[k];
      }
      pivot(U, I, 3 * batch.n_nodes);
    }

    const unsigned int *target = batch.targets.data();
    for (std::size_t I = batch.n_inner; I < batch.n_nodes; ++I)
      for (std::size_t J = I; J < batch.n_nodes; ++J, target += P::size) {
        const std::array<P, 9> taken = eliminated(U, I, J, 3 * batch.n_inner);
        for (unsigned int lane = 0; lane < batch.n_used_lanes; ++lane)
          for (std::size_t k = 0; k < 9; ++k)
            condensed[9 * std::size_t(target[lane]) + k] -= taken[k][lane];
      }
  }

  /// Takes the lanes apart, since substitution needs them for the columns.
  template <typename P>
  void keep(const Batch &batch, const UnitTriangle<P> U)
  {
    for (std::size_t i = 0; i < 3 * batch.n_inner; ++i)
      for (unsigned int lane = 0; lane < batch.n_used_lanes; ++lane) {
        double *const row = &factors[batch.place_of(lane) + i * batch.stride];
        for (std::size_t j = i; j < 3 * batch.n_nodes; ++j)
          row[j] = U(i, j)[lane];
        if (!(row[i] > 0))
          n_negative += row[i] < 0 ? 1 : std::nan("");
      }
  }

  /// The inner rows are in @p whole, and the outer ones in @p outer_rows.
  template <Sweep way>
  void sweep(MatrixView whole, MatrixView outer_rows) const
  {
    const std::size_t m = whole.cols();
    AlignedDoubles work;
    dispatch(plan.set, [&](const auto tag) {
      using P = typename decltype(tag)::type;
      const std::size_t n_packs = (m + P::size - 1) / P::size;
      const std::size_t length = m == 1 ? 1 : n_packs * P::size;
      for (const Batch &batch : plan.batches) {
        work.resize(std::max(work.size(), 2 * batch.stride * length));
        P *const x = reinterpret_cast<P *>(work.data());
        double *const y = &work[batch.stride];
        const auto end = [n = 3 * batch.n_nodes](std::size_t) { return n; };
        for (unsigned int lane = 0; lane < batch.n_used_lanes; ++lane) {
          const auto copy = [&](const std::size_t n_nodes, double *const inner,
                                const bool is_reading) {
            for (std::size_t I = 0; I < n_nodes; ++I) {
              const Eigen::Index node = batch.nodes[I * P::size + lane];
              const bool is_inner = I < batch.n_inner;
              double *const global = is_inner ? &whole(3 * node, 0)
                                              : &outer_rows(3 * Eigen::Index(plan.number[node]), 0);
              double *const local = (is_inner ? inner : work.data()) + 3 * I * length;
              for (std::size_t i = 0; i < 3; ++i) {
                double *const row = global + i * (is_inner ? whole : outer_rows).outerStride();
                copy_row<P>(is_reading ? row : local + i * length, m,
                            is_reading ? local + i * length : row);
              }
            }
          };
          const Substitution<P, decltype(end)> cell({&factors[batch.place_of(lane)], batch.stride},
                                                    batch.n_inner, end);
          double *const halfway = m == 1 ? y : work.data();
          if (way == Sweep::forward) {
            copy(batch.n_nodes, work.data(), true);
            m == 1 ? cell.forward(x, y) : cell.forward(x, n_packs);
            copy(batch.n_nodes, halfway, false);
          } else {
            copy(batch.n_nodes, halfway, true);
            m == 1 ? cell.backward(x, y) : cell.backward(x, n_packs);
            copy(batch.n_inner, work.data(), false);
          }
        }
      }
    });
  }

  void share_inner_rows(MatrixView &columns) const
  {
    DenseMatrix inner = DenseMatrix::Zero(columns.rows() - plan.pattern.n_rows(), columns.cols());
    for (const Batch &batch : plan.batches)
      for (std::size_t k = 0; k < batch.n_inner * n_lanes(plan.set); ++k)
        inner.middleRows<3>(3 * Eigen::Index(plan.number[batch.nodes[k]])) =
          columns.middleRows<3>(3 * Eigen::Index(batch.nodes[k]));
    communicator.sum(inner.data(), inner.size());
    for (std::size_t node = 0; node < plan.number.size(); ++node)
      if (plan.is_inner[node])
        columns.middleRows<3>(3 * node) = inner.middleRows<3>(3 * Eigen::Index(plan.number[node]));
  }

  const Condensation &plan;
  std::unique_ptr<Factorization> outer;
  Communicator communicator;
  AlignedDoubles factors;
  std::vector<double> condensed;
  double n_negative = 0; ///< The negative pivots in the cells. NaN if a cell is singular.
};
} // namespace

std::unique_ptr<Factorization> make_condensed_factorization(const Condensation &plan,
                                                            std::unique_ptr<Factorization> outer,
                                                            const Communicator &communicator)
{
  return std::make_unique<CondensedFactorization>(plan, std::move(outer), communicator);
}
} // namespace cswp::internal
