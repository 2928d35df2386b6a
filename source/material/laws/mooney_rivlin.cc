#include "material/laws/invariant_material.h"
#include "material/laws/isotropic_constants.h"

namespace cswp::internal
{
namespace
{
class MooneyRivlin : public InvariantMaterial<MooneyRivlin>
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_number("C10", "The initial shear modulus is 2 (C10 + C01).");
    parameters.declare_number("C01", "The factor of I2 - 3.");
    declare_bulk_modulus(parameters);
  }

  explicit MooneyRivlin(const Parameters &parameters)
    : InvariantMaterial(read_bulk_modulus(parameters), parameters.number("C01")),
      c10(parameters.number("C10"))
  {
  }

  template <typename Number>
  IsochoricEnergy<Number> isochoric(const Number &x) const
  {
    return {c10 * x, c10, 0.};
  }

private:
  double c10;
};

const Registration<Material, MooneyRivlin> mooney_rivlin_registration(
  "mooney-rivlin",
  "Energy C10 (I1 - 3) + C01 (I2 - 3) + K/2 (J - 1)^2, with isochoric invariants.");
} // namespace
} // namespace cswp::internal
