#include "solver/linear/factorization.h"

#include "base/assertions.h"
#include "solver/stability/inertia.h"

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
  explicit BandFactorization(const BlockPattern &pattern)
    : pattern(pattern), n(static_cast<int>(pattern.n_rows())),
      width(static_cast<int>(pattern.bandwidth()))
  {
  }

  bool factorize(const std::vector<double> &values) override
  {
    AssertDimension(values.size(), pattern.n_values());
    int info = 0;
    int stride = width + 1 + panel;
    factor.setZero(n, stride);
    pattern.for_each_entry([&](const std::size_t i, const std::size_t j, const std::size_t k) {
      factor(i, j - i) = values[k];
    });
    dpbtrf_("L", &n, &width, factor.data(), &stride, &info, 1);
    is_cholesky = info == 0;
    if (is_cholesky)
      return true;

    stride = 3 * width + 1;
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
  /// LAPACK's own band solve takes one column at a time and is three times slower. With the zeros
  /// that pad the band, each panel of the factor is a full matrix for the level-3 BLAS.
  void substitute(MatrixView x) const
  {
    const int stride = width + panel;
    const auto rows_at = [&](const int first) { return std::min(panel, n - first); };
    const auto beyond = [&](const int first) {
      return x.middleRows(first + panel, std::min(width, n - first - panel));
    };
    const auto coupling = [&](const int first) {
      return DenseMatrix::Map(&factor(first, panel), panel, beyond(first).rows(),
                              Eigen::OuterStride<>(stride));
    };
    const auto divide = [&](const int first, const Teuchos::ETransp transpose) {
      Teuchos::BLAS<int, double>().TRSM(Teuchos::RIGHT_SIDE, Teuchos::LOWER_TRI, transpose,
                                        Teuchos::NON_UNIT_DIAG, static_cast<int>(x.cols()),
                                        rows_at(first), 1., &factor(first, 0), stride, &x(first, 0),
                                        static_cast<int>(x.outerStride()));
    };

    int first = 0;
    for (; first < n; first += panel) {
      divide(first, Teuchos::TRANS);
      if (first + panel < n)
        beyond(first).noalias() -= coupling(first).transpose() * x.middleRows(first, panel);
    }
    while ((first -= panel) >= 0) {
      if (first + panel < n)
        x.middleRows(first, panel).noalias() -= coupling(first) * beyond(first);
      divide(first, Teuchos::NO_TRANS);
    }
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

  static constexpr int panel = 16;

  const BlockPattern &pattern;
  int n;
  int width;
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
