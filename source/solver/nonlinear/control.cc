#include "solver/nonlinear/control.h"

#include "base/assertions.h"
#include "base/loads.h"
#include "solver/stability/inertia.h"

namespace cswp::internal
{
namespace
{
DenseMatrix load_shift(const Point2 to, const std::size_t n_loads)
{
  DenseMatrix shift = DenseMatrix::Identity(n_loads, n_loads);
  shift.topLeftCorner(n_beam_strains, n_beam_strains) = to_dense(strain_shift(to));
  return shift;
}
} // namespace

Control::Control(const Point2 centroid, std::vector<bool> new_free, const Eigen::Index n_chambers)
  : free(std::move(new_free)), any_free(std::count(free.begin(), free.end(), true) > 0),
    n_free_pressures(
      std::count(free.begin() + n_beam_strains, free.begin() + n_beam_strains + n_chambers, true)),
    to_centroid(load_shift(centroid, free.size())),
    from_centroid(load_shift(-1 * centroid, free.size()))
{
}

DenseVector Control::values(const DenseVector &loads, const DenseVector &conjugates) const
{
  AssertDimension(loads.size(), free.size());
  DenseVector result = from_centroid * loads;
  for (Eigen::Index i = 0; i < result.size(); ++i)
    if (free[i])
      result[i] = to_centroid.col(i).dot(conjugates);
  return result;
}

DenseVector Control::responses(const DenseVector &loads, const DenseVector &conjugates) const
{
  DenseVector result = to_centroid.transpose() * conjugates;
  for (Eigen::Index i = 0; i < result.size(); ++i)
    if (free[i])
      result[i] = from_centroid.row(i).dot(loads);
  return result;
}

DenseVector Control::load_change(const DenseVector &change, const DenseMatrix &stiffness) const
{
  AssertDimension(change.size(), free.size());
  if (!any_free)
    return to_centroid * change;
  DenseMatrix derivative = to_centroid.transpose() * stiffness;
  for (Eigen::Index i = 0; i < change.size(); ++i)
    if (!free[i])
      derivative.row(i) = from_centroid.row(i);
  return inverse(derivative) * change;
}

DenseVector Control::loads_for(const DenseVector &target, const DenseVector &loads,
                               const DenseVector &conjugates, const DenseMatrix &stiffness) const
{
  if (!any_free)
    return to_centroid * target;
  return loads + load_change(target - values(loads, conjugates), stiffness);
}

unsigned int Control::count_unstable_modes(const unsigned int n_held,
                                           const DenseMatrix &stiffness) const
{
  if (!any_free)
    return n_held;
  DenseMatrix block = to_centroid.transpose() * stiffness * to_centroid;
  for (Eigen::Index i = 0; i < block.rows(); ++i)
    if (!free[i]) {
      block.row(i).setZero();
      block.col(i).setZero();
      block(i, i) = 1;
    }
  // A free pressure is the multiplier of a constraint, and adds a negative eigenvalue of its own.
  return std::max(n_held + count_negative_eigenvalues(block), n_free_pressures) - n_free_pressures;
}
} // namespace cswp::internal
