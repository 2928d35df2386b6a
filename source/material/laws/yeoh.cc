#include "material/laws/invariant_material.h"
#include "material/laws/isotropic_constants.h"

namespace cswp::internal
{
namespace
{
class Yeoh : public InvariantMaterial<Yeoh>
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_number("C10", "Half the initial shear modulus.",
                              Parameters::Range::positive);
    parameters.declare_number("C20", "The factor of (I1 - 3)^2.", Parameters::Range::any, 0.);
    parameters.declare_number("C30", "The factor of (I1 - 3)^3.", Parameters::Range::any, 0.);
    declare_bulk_modulus(parameters);
  }

  explicit Yeoh(const Parameters &parameters)
    : InvariantMaterial(read_bulk_modulus(parameters)), c10(parameters.number("C10")),
      c20(parameters.number("C20")), c30(parameters.number("C30"))
  {
  }

  template <typename Number>
  IsochoricEnergy<Number> isochoric(const Number &x) const
  {
    return {x * (c10 + x * (c20 + x * c30)), c10 + x * (2 * c20 + x * (3 * c30)),
            2 * c20 + x * (6 * c30)};
  }

private:
  double c10;
  double c20;
  double c30;
};

const Registration<Material, Yeoh>
  yeoh_registration("yeoh",
                    "Energy C10 x + C20 x^2 + C30 x^3 + K/2 (J - 1)^2, with x = I1 - 3 isochoric.");
} // namespace
} // namespace cswp::internal
