#include "material/laws/invariant_material.h"
#include "material/laws/isotropic_constants.h"

namespace cswp::internal
{
namespace
{
class NeoHooke : public InvariantMaterial<NeoHooke>
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    IsotropicConstants::declare_parameters(parameters);
  }

  explicit NeoHooke(const Parameters &parameters) : NeoHooke(IsotropicConstants(parameters)) {}

  template <typename Number>
  IsochoricEnergy<Number> isochoric(const Number &x) const
  {
    return {c10 * x, c10, 0.};
  }

private:
  explicit NeoHooke(const IsotropicConstants &constants)
    : InvariantMaterial(constants.bulk_modulus), c10(constants.shear_modulus / 2)
  {
  }

  double c10;
};

const Registration<Material, NeoHooke>
  neo_hooke_registration("neo-hooke",
                         "Energy mu/2 (I1 - 3) + K/2 (J - 1)^2, with the isochoric I1.");
} // namespace
} // namespace cswp::internal
