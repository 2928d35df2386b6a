#include "solver/nonlinear/anderson.h"

#include "base/assertions.h"

namespace cswp::internal
{
void Anderson::advance(DenseVector &x, const DenseVector &d)
{
  AssertDimension(d.size(), x.size());
  update_changes.resize(depth, x.size());
  image_changes.resize(depth, x.size());
  gram.resize(depth, depth);
  x += d;
  const Eigen::Index m = std::min(n_calls, depth);
  const Eigen::Index slot = (n_calls++ + depth - 1) % depth;
  if (m > 0) {
    last_update -= d;
    const double scale = 1 / std::sqrt(last_update.squaredNorm() + 1e-300);
    update_changes.row(slot) = scale * last_update.transpose();
    image_changes.row(slot) = scale * (last_image - x).transpose();
  }
  last_update = d;
  last_image = x;
  if (m == 0)
    return;

  const DenseVector products = update_changes.topRows(m) * update_changes.row(slot).transpose();
  gram.row(slot).head(m) = products;
  gram.col(slot).head(m) = products;
  gram(slot, slot) += 1e-8; // Keeps nearly parallel changes from amplifying rounding.
  DenseVector weights = update_changes.topRows(m) * d;
  if (solve_positive(gram.topLeftCorner(m, m), weights))
    x.noalias() -= image_changes.topRows(m).transpose() * weights;
}
} // namespace cswp::internal
