#include "material/laws/invariant_material.h"
#include "material/laws/isotropic_constants.h"

namespace cswp::internal
{
namespace
{
class Gent : public InvariantMaterial<Gent>
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_number("Shear modulus", "At zero strain.", Parameters::Range::positive);
    parameters.declare_number("Jm", "The value of I1 - 3 at which the chains lock.",
                              Parameters::Range::positive);
    declare_bulk_modulus(parameters);
  }

  explicit Gent(const Parameters &parameters)
    : InvariantMaterial(read_bulk_modulus(parameters)), c10(parameters.number("Shear modulus") / 2),
      jm(parameters.number("Jm"))
  {
  }

  /// Past locking the logarithm is not finite, which tells the solver.
  template <typename Number>
  IsochoricEnergy<Number> isochoric(const Number &x) const
  {
    const Number stiffening = jm / (jm - x);
    return {-c10 * jm * each_lane(-x / jm, [](const double y) { return std::log1p(y); }),
            c10 * stiffening, c10 / jm * stiffening * stiffening};
  }

private:
  double c10;
  double jm;
};

const Registration<Material, Gent>
  gent_registration("gent",
                    "Energy -mu Jm/2 ln(1 - (I1 - 3)/Jm) + K/2 (J - 1)^2, with the isochoric I1.");
} // namespace
} // namespace cswp::internal
