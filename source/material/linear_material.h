#pragma once

#include "material/volumetric_term.h"

namespace cswp::internal
{
/// The laws whose stress is linear in the Green-Lagrange strain.
class LinearMaterial : public PackedLaw<LinearMaterial>, public HasVolumetricTerm
{
public:
  explicit LinearMaterial(const Matrix6 &stiffness) : stiffness(stiffness) {}

  /// No larger modulus would leave the rest of the energy positive.
  VolumetricTerm volumetric_term() const override
  {
    return {bulk_modulus_of(stiffness), VolumetricTerm::Measure::trace};
  }

  template <typename Number>
  void compute(const Voigt<Number> &strain, const bool with_tangent,
               PackedResponse<Number> &response) const
  {
    for (unsigned int i = 0; i < 6; ++i) {
      Number sum = 0.;
      for (unsigned int j = 0; j < 6; ++j)
        sum += stiffness[i][j] * strain[j];
      response.stress[i] = sum;
    }
    response.energy = 0.5 * inner(response.stress, strain);
    if (with_tangent)
      for (unsigned int i = 0; i < 6; ++i)
        for (unsigned int j = 0; j < 6; ++j)
          response.tangent[i][j] = stiffness[i][j];
  }

private:
  Matrix6 stiffness;
};
} // namespace cswp::internal
