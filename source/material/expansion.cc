#include "material/expansion.h"

#include "base/small_matrices.h"

namespace cswp::internal
{
bool is_isotropic(const Voigt<double> &expansion)
{
  return expansion == Voigt<double>{expansion[0], expansion[0], expansion[0]};
}

TemperatureRange temperature_range(const Voigt<double> &expansion)
{
  Matrix3 axes;
  const Vector3 values = eigenvalues(strain_tensor(expansion), axes);
  return {values[2] > 0 ? -1 / values[2] : -HUGE_VAL, values[0] < 0 ? -1 / values[0] : HUGE_VAL};
}

Expansion::Expansion(const Voigt<double> &coefficients, const double temperature, const double unit)
  : temperature(temperature)
{
  // In the principal axes every map is diagonal.
  Matrix3 axes = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  Vector3 values = {coefficients[0], coefficients[1], coefficients[2]};
  if (max_norm(&coefficients[3], 3) > 0)
    values = eigenvalues(strain_tensor(coefficients), axes);
  Vector3 stretch;
  Vector3 r; // The rate of the logarithm of the stretch.
  Voigt<double> shift{};
  Matrix3 transposed;
  for (unsigned int a = 0; a < 3; ++a) {
    const double growth = values[a] * unit * temperature;
    stretch[a] = 1 + growth;
    r[a] = values[a] * unit / stretch[a];
    shift[a] = -growth * (1 + growth / 2) / (stretch[a] * stretch[a]);
    transposed[a] = {axes[0][a], axes[1][a], axes[2][a]};
  }
  // A stretch of zero or less is outside every law's range.
  volume = std::min({stretch[0], stretch[1], stretch[2]}) > 0 ? stretch[0] * stretch[1] * stretch[2]
                                                              : std::nan("");
  volume_rate = r[0] + r[1] + r[2];
  volume_second = volume_rate * volume_rate - inner(r, r);

  const Matrix6 there = strain_rotation(axes);
  const Matrix6 back = strain_rotation(transposed);
  offset = times(back, shift);
  scale = rate = second = {};
  for (unsigned int v = 0; v < 6; ++v) {
    const auto [a, b] = voigt_pair[v];
    for (unsigned int i = 0; i < 6; ++i)
      for (unsigned int j = 0; j < 6 && back[i][v] != 0; ++j) {
        const double share = back[i][v] * there[v][j];
        scale[i][j] += share / (stretch[a] * stretch[b]);
        rate[i][j] -= share * (r[a] + r[b]);
        second[i][j] += share * 2 * (r[a] * r[a] + r[a] * r[b] + r[b] * r[b]);
      }
  }
}
} // namespace cswp::internal
