#pragma once

#include "base/dense.h"

#include <vector>

namespace cswp::internal
{
/// Which of each load and its conjugate is prescribed, at the reference point. The solver's own
/// loads and conjugates are at the weighted centroid.
class Control
{
public:
  /// @p centroid is seen from the reference point. @p free says for each load whether it is
  /// unknown and its conjugate prescribed.
  Control(Point2 centroid, std::vector<bool> free, Eigen::Index n_chambers);

  bool is_free(const Eigen::Index i) const { return free[i]; }
  const std::vector<bool> &free_loads() const { return free; }
  bool has_free() const { return any_free; }

  /// The prescribed quantities in a state.
  DenseVector values(const DenseVector &loads, const DenseVector &conjugates) const;

  /// The quantities of a state that are not prescribed.
  DenseVector responses(const DenseVector &loads, const DenseVector &conjugates) const;

  /// The change of the loads that changes the prescribed quantities by @p change, to first order.
  DenseVector load_change(const DenseVector &change, const DenseMatrix &stiffness) const;

  /// The loads that meet @p target to first order; exactly, if none is free.
  DenseVector loads_for(const DenseVector &target, const DenseVector &loads,
                        const DenseVector &conjugates, const DenseMatrix &stiffness) const;

  /// The number of unstable modes of a state with this stiffness, which has @p n_held unstable
  /// modes when all loads are prescribed.
  unsigned int count_unstable_modes(unsigned int n_held, const DenseMatrix &stiffness) const;

private:
  std::vector<bool> free;
  bool any_free;
  unsigned int n_free_pressures;
  DenseMatrix to_centroid;
  DenseMatrix from_centroid;
};
} // namespace cswp::internal
