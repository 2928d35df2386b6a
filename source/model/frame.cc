#include "model/frame.h"

#include "base/small_matrices.h"

namespace cswp::internal
{
Point2 tension_center(const Matrix6 &tangent)
{
  // A unit force at (x, y) has the moments (y, -x), and both curvatures must vanish.
  const Matrix6 s = inverse(tangent).value();
  const double determinant = s[3][3] * s[4][4] - s[3][4] * s[3][4];
  return 1 / determinant *
         Point2{s[3][3] * s[4][2] - s[3][4] * s[3][2], s[3][4] * s[4][2] - s[4][4] * s[3][2]};
}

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

CriticalPoint Frame::user_state(const DenseVector &loads, const DenseVector &conjugates) const
{
  CriticalPoint state = {user_strains(loads), user_resultants(conjugates)};
  for (unsigned int c = 0; c < load_list.n_chambers(); ++c) {
    state.actuation.pressures.push_back(units.pressure() * loads[n_beam_strains + c]);
    state.actuation.volume_ratios.push_back(1 + conjugates[n_beam_strains + c] /
                                                  conjugate_per_ratio[c]);
  }
  if (load_list.has_temperature())
    state.actuation.temperature = units.temperature * loads[loads.size() - 1];
  return state;
}

CriticalPoint Frame::user_state(const DenseVector &loads, const DenseVector &conjugates,
                                const Load &load) const
{
  CriticalPoint state = user_state(loads, conjugates);
  for (unsigned int i = 0; i < n_beam_strains; ++i)
    (load.is_free(i) ? state.resultants[i] : state.strains[i]) = load.value(i);
  auto &[pressures, volume_ratios, temperature] = state.actuation;
  for (unsigned int c = 0; c < load_list.n_chambers(); ++c) {
    pressures[c] = load.pressure(c).value_or(pressures[c]);
    volume_ratios[c] = load.volume_ratio(c).value_or(volume_ratios[c]);
  }
  temperature = load.temperature();
  return state;
}

LoadDerivatives Frame::user_derivatives(const unsigned int i, const DenseVector &conjugates,
                                        const DenseMatrix &stiffness) const
{
  const double per_unit = inner_value(i, {1});
  LoadDerivatives result = {
    per_unit * units.energy() * conjugates[i], user_resultants(per_unit * stiffness.col(i)), {}};
  for (unsigned int c = 0; c < load_list.n_chambers(); ++c)
    result.volume_ratios.push_back(per_unit * stiffness(n_beam_strains + c, i) /
                                   conjugate_per_ratio[c]);
  return result;
}

double Frame::inner_value(const unsigned int i, const Prescribed entry) const
{
  if (i < n_beam_strains)
    return entry.value / (entry.is_conjugate ? units.conjugate(i) : units.load(i));
  if (load_list[i].kind == LoadComponent::Kind::temperature)
    return entry.value / units.temperature;
  return entry.is_conjugate ? (entry.value - 1) * conjugate_per_ratio[i - n_beam_strains]
                            : entry.value / units.pressure();
}
} // namespace cswp::internal
