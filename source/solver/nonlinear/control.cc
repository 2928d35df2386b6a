#include "solver/nonlinear/control.h"

#include "base/dense.h"

namespace cswp::internal
{
Control::Control(const Point2 centroid, const std::array<bool, 6> &free)
  : to_centroid(strain_shift(centroid)), from_centroid(strain_shift(-1 * centroid)), free(free),
    any_free(free != std::array<bool, 6>{})
{
}

Vector6 Control::values(const Vector6 &strains, const Vector6 &resultants) const
{
  Vector6 result = times(from_centroid, strains);
  const Vector6 at_reference = transpose_times(to_centroid, resultants);
  for (unsigned int i = 0; i < 6; ++i)
    if (free[i])
      result[i] = at_reference[i];
  return result;
}

Vector6 Control::strain_change(const Vector6 &change, const Matrix6 &stiffness) const
{
  if (!any_free)
    return times(to_centroid, change);
  Matrix6 derivative = from_centroid;
  for (unsigned int i = 0; i < 6; ++i)
    if (free[i])
      for (unsigned int j = 0; j < 6; ++j)
        derivative[i][j] = transpose_times(to_centroid, stiffness[j])[i];
  Vector6 singular;
  singular.fill(std::nan(""));
  const std::optional<Matrix6> compliance = inverse(derivative);
  return compliance ? times(*compliance, change) : singular;
}

Vector6 Control::strains_for(const Vector6 &target, const Vector6 &strains,
                             const Vector6 &resultants, const Matrix6 &stiffness) const
{
  if (!any_free)
    return times(to_centroid, target);
  Vector6 change = values(strains, resultants);
  for (unsigned int i = 0; i < 6; ++i)
    change[i] = target[i] - change[i];
  Vector6 result = strain_change(change, stiffness);
  for (unsigned int i = 0; i < 6; ++i)
    result[i] += strains[i];
  return result;
}

unsigned int Control::count_unstable_modes(const Matrix6 &stiffness) const
{
  if (!any_free)
    return 0;
  Matrix6 block = congruence(stiffness, to_centroid);
  for (unsigned int i = 0; i < 6; ++i)
    for (unsigned int j = 0; j < 6; ++j)
      if (!free[i] || !free[j])
        block[i][j] = i == j ? 1 : 0;
  return count_negative_eigenvalues(to_dense(block));
}
} // namespace cswp::internal
