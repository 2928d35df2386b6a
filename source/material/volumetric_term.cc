#include "material/volumetric_term.h"

#include "base/small_matrices.h"

namespace cswp::internal
{
std::optional<VolumetricTerm> volumetric_term(const Material &material)
{
  if (const auto *const own = dynamic_cast<const HasVolumetricTerm *>(&material))
    return own->volumetric_term();
  if (material.volumetric_modulus() > 0)
    return VolumetricTerm{material.volumetric_modulus(), VolumetricTerm::Measure::volume_ratio};
  return {};
}

double bulk_modulus_of(const Matrix6 &stiffness)
{
  const Voigt<double> pressure = {1, 1, 1, 0, 0, 0};
  return 1 / inner(pressure, times(inverse(stiffness).value(), pressure));
}

double bulk_ratio(const Material &material)
{
  const Matrix6 stiffness = material.evaluate({}).tangent;
  const Matrix6 compliance = inverse(stiffness).value();
  return bulk_modulus_of(stiffness) *
         std::max({compliance[3][3], compliance[4][4], compliance[5][5]});
}
} // namespace cswp::internal
