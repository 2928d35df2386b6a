#include <cswp/material/material.h>

#include "base/small_matrices.h"

#include <limits>
#include <random>

namespace cswp
{
MaterialCheck check_material(const Material &material, const double amplitude)
{
  const Material::Response rest = material.evaluate({});
  double modulus = 0;
  for (const auto &row : rest.tangent)
    modulus = std::max(modulus, internal::max_norm(row));
  const auto note = [modulus](double &largest, const double error) {
    const double relative = std::abs(error) / modulus;
    largest = std::isfinite(relative) ? std::max(largest, relative)
                                      : std::numeric_limits<double>::infinity();
  };

  MaterialCheck check;
  check.is_stable = internal::is_positive_definite(rest.tangent);
  note(check.stress_at_rest, rest.energy);
  for (const double stress : rest.stress)
    note(check.stress_at_rest, stress);

  constexpr double step = 1e-6;
  std::mt19937_64 random(1);
  for (unsigned int trial = 0; trial < 20; ++trial) {
    Voigt<double> strain;
    for (double &component : strain)
      component = amplitude * (static_cast<double>(random()) * 0x1p-63 - 1);
    const Material::Response at = material.evaluate(strain);
    for (unsigned int j = 0; j < 6; ++j) {
      const auto shifted = [&](const double by) {
        Voigt<double> other = strain;
        other[j] += by;
        return material.evaluate(other);
      };
      const Material::Response above = shifted(step);
      const Material::Response below = shifted(-step);
      note(check.stress_error, (above.energy - below.energy) / (2 * step) - at.stress[j]);
      for (unsigned int i = 0; i < 6; ++i)
        note(check.tangent_error,
             (above.stress[i] - below.stress[i]) / (2 * step) - at.tangent[i][j]);
    }
  }
  return check;
}
} // namespace cswp
