#include "section/frame.h"

namespace cswp::internal
{
BeamStrains Frame::user_strains(const DenseVector &loads) const
{
  const Vector6 shifted = times(strain_shift(-1 * centroid_offset()), to_vector6(loads));
  BeamStrains result;
  for (unsigned int i = 0; i < 6; ++i)
    result[i] = shifted[i] * units.load(i);
  return result;
}

Resultants Frame::user_resultants(const DenseVector &conjugates) const
{
  const Vector6 shifted = transpose_times(strain_shift(centroid_offset()), to_vector6(conjugates));
  Resultants result;
  for (unsigned int i = 0; i < 6; ++i)
    result[i] = shifted[i] * units.conjugate(i);
  return result;
}

Matrix6 Frame::user_stiffness(const Matrix6 &stiffness) const
{
  Matrix6 result = congruence(stiffness, strain_shift(centroid_offset()));
  for (unsigned int i = 0; i < 6; ++i)
    for (unsigned int j = 0; j < 6; ++j)
      result[i][j] *= units.conjugate(i) / units.load(j);
  return symmetrized(result);
}
} // namespace cswp::internal
