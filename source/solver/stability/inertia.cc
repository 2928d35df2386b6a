#include "solver/stability/inertia.h"

#include "base/assertions.h"

// Neither Eigen nor Teuchos has the symmetric indefinite factorization.
extern "C" void dsytrf_(const char *, const int *, double *, const int *, int *, double *,
                        const int *, int *, std::size_t);
extern "C" void dsytrs2_(const char *, const int *, const int *, double *, const int *, const int *,
                         double *, const int *, double *, int *, std::size_t);

namespace cswp::internal
{
namespace
{
/// LAPACK's L D L^T. It reads the upper triangle of a matrix that is stored by rows.
class BunchKaufman
{
public:
  explicit BunchKaufman(DenseMatrix a)
    : factors(std::move(a)), n(static_cast<int>(factors.rows())), pivots(n),
      work(32 * std::size_t(n))
  {
    AssertDimension(factors.cols(), n);
    const int work_size = static_cast<int>(work.size());
    int info = 0;
    dsytrf_("L", &n, factors.data(), &n, pivots.data(), work.data(), &work_size, &info, 1);
    is_regular = info == 0 && factors.diagonal().allFinite();
  }

  unsigned int n_negative() const
  {
    unsigned int count = 0;
    for (int i = 0; i < n; ++i)
      if (pivots[i] < 0) {
        // A 2x2 pivot has one eigenvalue of each sign.
        ++count;
        ++i;
      } else if (factors(i, i) < 0)
        ++count;
    return count;
  }

  Eigen::MatrixXd solve(Eigen::MatrixXd columns)
  {
    const int m = static_cast<int>(columns.cols());
    int info = 0;
    dsytrs2_("L", &n, &m, factors.data(), &n, pivots.data(), columns.data(), &n, work.data(), &info,
             1);
    return columns;
  }

  bool is_regular = false;

private:
  DenseMatrix factors;
  int n;
  std::vector<int> pivots;
  std::vector<double> work;
};
} // namespace

unsigned int count_negative_eigenvalues(DenseMatrix a)
{
  return BunchKaufman(std::move(a)).n_negative();
}

std::optional<unsigned int> count_negative_eigenvalues(const BlockPattern &pattern,
                                                       const std::vector<double> &values)
{
  // By Haynsworth's theorem the counts of a block and of its Schur complement add up. So go down
  // the band a panel at a time, and keep only the upper triangle of the part that it has reached.
  AssertDimension(values.size(), pattern.n_values());
  constexpr unsigned int nodes_per_panel = 8;
  DenseMatrix complement;
  unsigned int count = 0;
  for (unsigned int first = 0, reach = 0; first < pattern.n_nodes(); first += nodes_per_panel) {
    const unsigned int end = std::min(first + nodes_per_panel, pattern.n_nodes());
    for (unsigned int node = first; node < end; ++node)
      reach = std::max(reach, pattern.last_neighbor(node) + 1);
    const Eigen::Index offset = 3 * Eigen::Index(first);
    const Eigen::Index n_panel = 3 * Eigen::Index(end - first);
    const Eigen::Index n_rest = 3 * Eigen::Index(reach - end);

    DenseMatrix front = DenseMatrix::Zero(n_panel + n_rest, n_panel + n_rest);
    front.topLeftCorner(complement.rows(), complement.cols()) = complement;
    pattern.for_each_entry(first, end,
                           [&](const Eigen::Index i, const Eigen::Index j, const std::size_t k) {
                             front(i - offset, j - offset) += values[k];
                           });
    BunchKaufman panel(front.topLeftCorner(n_panel, n_panel));
    if (!panel.is_regular)
      return {};
    count += panel.n_negative();
    const auto coupling = front.topRightCorner(n_panel, n_rest);
    complement = front.bottomRightCorner(n_rest, n_rest);
    const Eigen::MatrixXd solved = panel.solve(coupling);
    for (Eigen::Index row = 0; row < n_rest; row += n_panel) {
      const Eigen::Index n_strip = std::min(n_panel, n_rest - row);
      complement.block(row, row, n_strip, n_rest - row).noalias() -=
        coupling.middleCols(row, n_strip).transpose() * solved.rightCols(n_rest - row);
    }
  }
  return count;
}
} // namespace cswp::internal
