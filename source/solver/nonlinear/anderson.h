#pragma once

#include "base/dense.h"

namespace cswp::internal
{
/// Anderson's acceleration of the iteration x <- x + d(x): it mixes the last iterates so that
/// their updates cancel best. With a frozen tangent in d, it does for Newton's method what GMRES
/// does for a linear one.
class Anderson
{
public:
  void restart() { n_calls = 0; }

  /// Replaces @p x, whose plain update is @p d, by the next iterate.
  void advance(DenseVector &x, const DenseVector &d);

private:
  static constexpr Eigen::Index depth = 8;

  Eigen::Index n_calls = 0;
  DenseVector last_update;
  DenseVector last_image;
  DenseMatrix update_changes; ///< The changes of d as rows, each scaled to length 1.
  DenseMatrix image_changes;  ///< The changes of x + d, with the same scales.
  DenseMatrix gram;
};
} // namespace cswp::internal
