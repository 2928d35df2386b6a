#include "solver/linear/factorization.h"

#include "base/assertions.h"
#include "solver/linear/substitution.h"
#include "solver/stability/inertia.h"

#include <Teuchos_LAPACK.hpp>

// Teuchos wraps LAPACK's band LU, but not its band Cholesky.
extern "C" void dpbtrf_(const char *, const int *, const int *, double *, const int *, int *,
                        std::size_t);

namespace cswp::internal
{
namespace
{
/// Cholesky, which also proves stability, and LU where that fails.
class BandFactorization : public Factorization
{
public:
  explicit BandFactorization(const BlockPattern &pattern)
    : pattern(pattern), n(static_cast<int>(pattern.n_rows())),
      width(static_cast<int>(pattern.bandwidth()))
  {
    // The factor has no entry beyond those of the rows so far.
    std::size_t end = 0;
    for (unsigned int node = 0; node < pattern.n_nodes(); ++node)
      ends.push_back(end = std::max(end, 3 * (pattern.last_neighbor(node) + std::size_t(1))));
  }

  bool factorize_positive(const std::vector<double> &values) override
  {
    AssertDimension(values.size(), pattern.n_values());
    int info = 0;
    const int stride = width + 1 + padding;
    factor.setZero(n, stride);
    pattern.for_each_entry([&](const std::size_t i, const std::size_t j, const std::size_t k) {
      factor(i, j - i) = values[k];
    });
    dpbtrf_("L", &n, &width, factor.data(), &stride, &info, 1);
    is_cholesky = info == 0;

    for (Eigen::Index i = 0; i < n && is_cholesky; ++i) {
      factor.row(i).segment(1, ends[i / 3] - i - 1) *= 1 / factor(i, 0);
      factor(i, 0) *= factor(i, 0);
    }
    return is_cholesky;
  }

  bool factorize(const std::vector<double> &values) override
  {
    if (factorize_positive(values))
      return true;
    int info = 0;
    const int stride = 3 * width + 1;
    const std::size_t diagonal = 2 * std::size_t(width);
    factor.setZero(n, stride);
    pivots.resize(n);
    pattern.for_each_entry([&](const std::size_t i, const std::size_t j, const std::size_t k) {
      factor(i, diagonal + j - i) = factor(j, diagonal + i - j) = values[k];
    });
    Teuchos::LAPACK<int, double>().GBTRF(n, n, width, width, factor.data(), stride, pivots.data(),
                                         &info);
    return info == 0;
  }

  void solve(MatrixView columns) const override
  {
    AssertDimension(columns.rows(), n);
    Assert(factor.size() > 0, dealii::ExcMessage("Factorize first."));
    if (is_cholesky)
      substitute(columns);
    else
      solve_by_lu(columns);
  }

  std::optional<unsigned int> count_negative(const std::vector<double> &values) override
  {
    return is_cholesky ? 0 : count_negative_eigenvalues(pattern, values);
  }

private:
  void substitute(MatrixView columns) const
  {
    const std::size_t m = columns.cols();
    const std::size_t n_packs = (m + n_lanes(set) - 1) / n_lanes(set);
    const std::size_t length = m == 1 ? 1 : n_packs * n_lanes(set);
    AlignedDoubles work((n + padding) * std::max<std::size_t>(length, 2));
    dispatch(set, [&](const auto tag) {
      using P = typename decltype(tag)::type;
      const auto end = [this](const std::size_t node) { return ends[node]; };
      const Substitution<P, decltype(end)> band({factor.data(), std::size_t(factor.cols() - 1)},
                                                ends.size(), end);
      P *const x = reinterpret_cast<P *>(work.data());
      double *const y = &work[n + padding];
      for (Eigen::Index i = 0; i < n; ++i)
        copy_row<P>(&columns(i, 0), m, &work[i * length]);
      m == 1 ? band.forward(x, y) : band.forward(x, n_packs);
      m == 1 ? band.backward(x, y) : band.backward(x, n_packs);
      for (Eigen::Index i = 0; i < n; ++i)
        copy_row<P>(&work[i * length], m, &columns(i, 0));
    });
  }

  void solve_by_lu(MatrixView x) const
  {
    Eigen::MatrixXd by_columns = x;
    int info = 0;
    Teuchos::LAPACK<int, double>().GBTRS('N', n, width, width, static_cast<int>(x.cols()),
                                         factor.data(), 3 * width + 1, pivots.data(),
                                         by_columns.data(), n, &info);
    x = by_columns;
  }

  static constexpr int padding = 12; ///< Zeros between the rows, for Substitution.

  const BlockPattern &pattern;
  int n;
  int width;
  std::vector<std::size_t> ends;
  InstructionSet set = chosen_instruction_set();
  bool is_cholesky = false;
  DenseMatrix factor; ///< In LAPACK's band storage; a row here is a column there.
  std::vector<int> pivots;
};
} // namespace

std::unique_ptr<Factorization> make_band_factorization(const BlockPattern &pattern)
{
  return std::make_unique<BandFactorization>(pattern);
}
} // namespace cswp::internal
