#include "base/elasticity.h"
#include "material/laws/isotropic_constants.h"
#include "material/linear_material.h"

namespace cswp::internal
{
namespace
{
class SaintVenantKirchhoff : public LinearMaterial
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    IsotropicConstants::declare_parameters(parameters);
  }

  explicit SaintVenantKirchhoff(const Parameters &parameters)
    : SaintVenantKirchhoff(IsotropicConstants(parameters))
  {
  }

private:
  explicit SaintVenantKirchhoff(const IsotropicConstants &constants)
    : LinearMaterial(isotropic_stiffness(constants.lame_lambda(), constants.shear_modulus))
  {
  }
};

const Registration<Material, SaintVenantKirchhoff> saint_venant_kirchhoff_registration(
  "saint venant-kirchhoff",
  "Energy lambda/2 (tr E)^2 + mu tr(E^2). For small strains with large rotations; it "
  "softens without bound in compression.");
} // namespace
} // namespace cswp::internal
