#include "solver/linear/factorization.h"

#include <Teuchos_BLAS.hpp>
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
  BandFactorization(const BlockPattern &pattern, const unsigned int bandwidth)
    : pattern(pattern), n(3 * static_cast<int>(pattern.n_nodes())),
      width(static_cast<int>(bandwidth))
  {
  }

  bool factorize(const std::vector<double> &values) override
  {
    int info = 0;
    int stride = width + 1 + panel;
    factor.reinit(n, stride);
    pattern.for_each_entry([&](const std::size_t i, const std::size_t j, const std::size_t k) {
      factor(i, j - i) = values[k];
    });
    dpbtrf_("L", &n, &width, factor.data(), &stride, &info, 1);
    is_cholesky = info == 0;
    if (is_cholesky)
      return true;

    stride = 3 * width + 1;
    const std::size_t diagonal = 2 * std::size_t(width);
    factor.reinit(n, stride);
    pivots.resize(n);
    pattern.for_each_entry([&](const std::size_t i, const std::size_t j, const std::size_t k) {
      factor(i, diagonal + j - i) = factor(j, diagonal + i - j) = values[k];
    });
    Teuchos::LAPACK<int, double>().GBTRF(n, n, width, width, factor.data(), stride, pivots.data(),
                                         &info);
    return info == 0;
  }

  void solve(const Block &columns) const override
  {
    if (is_cholesky)
      substitute(columns);
    else
      solve_by_lu(columns);
  }

  bool proves_positive() const override { return is_cholesky; }

private:
  /// LAPACK's own band solve takes one column at a time and is three times slower. With the zeros
  /// that pad the band, each panel of the factor is a full matrix for the level-3 BLAS.
  void substitute(const Block &x) const
  {
    const int stride = width + panel;
    const auto rows_at = [&](const int first) { return std::min(panel, n - first); };
    const auto beyond = [&](const int first) {
      return x.rows(first + rows_at(first), std::min(width, n - first - rows_at(first)));
    };
    const auto coupling = [&](const int first) {
      return Block(&factor(first, rows_at(first)), rows_at(first), beyond(first).n_rows, stride);
    };
    const auto divide = [&](const int first, const Teuchos::ETransp transpose) {
      Teuchos::BLAS<int, double>().TRSM(Teuchos::RIGHT_SIDE, Teuchos::LOWER_TRI, transpose,
                                        Teuchos::NON_UNIT_DIAG, x.n_columns, rows_at(first), 1.,
                                        &factor(first, 0), stride, &x(first, 0), x.stride);
    };

    int first = 0;
    for (; first < n; first += panel) {
      divide(first, Teuchos::TRANS);
      if (first + panel < n)
        add_transpose_product(beyond(first), -1, coupling(first), x.rows(first, panel));
    }
    while ((first -= panel) >= 0) {
      if (first + panel < n)
        add_product(x.rows(first, panel), -1, coupling(first), beyond(first));
      divide(first, Teuchos::NO_TRANS);
    }
  }

  void solve_by_lu(const Block &x) const
  {
    DenseMatrix by_columns(x.n_columns, n);
    for (int i = 0; i < n; ++i)
      for (int c = 0; c < x.n_columns; ++c)
        by_columns(c, i) = x(i, c);
    int info = 0;
    Teuchos::LAPACK<int, double>().GBTRS('N', n, width, width, x.n_columns, factor.data(),
                                         3 * width + 1, pivots.data(), by_columns.data(), n, &info);
    for (int i = 0; i < n; ++i)
      for (int c = 0; c < x.n_columns; ++c)
        x(i, c) = by_columns(c, i);
  }

  static constexpr int panel = 16;

  const BlockPattern &pattern;
  int n;
  int width;
  bool is_cholesky = false;
  DenseMatrix factor; ///< In LAPACK's band storage; a row here is a column there.
  std::vector<int> pivots;
};
} // namespace

std::unique_ptr<Factorization> make_band_factorization(const BlockPattern &pattern,
                                                       const unsigned int bandwidth)
{
  return std::make_unique<BandFactorization>(pattern, bandwidth);
}
} // namespace cswp::internal
