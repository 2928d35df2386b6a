#include <cswp/material/energy_material.h>

namespace
{
class MyNeoHooke : public cswp::EnergyMaterial<MyNeoHooke>
{
public:
  static void declare_parameters(cswp::Parameters &parameters)
  {
    parameters.declare_number("Shear modulus", "mu.", cswp::Parameters::Range::positive);
    parameters.declare_number("Bulk modulus", "K.", cswp::Parameters::Range::positive);
  }

  explicit MyNeoHooke(const cswp::Parameters &parameters)
    : mu(parameters.number("Shear modulus")), bulk(parameters.number("Bulk modulus"))
  {
  }

  template <typename Number>
  Number energy(const cswp::Voigt<Number> &strain) const
  {
    const cswp::Invariants<Number> c(strain);
    const Number J = sqrt(c.I3);
    return mu / 2 * (c.I1 * pow(c.I3, -1. / 3) - 3.) + bulk / 2 * (J - 1.) * (J - 1.);
  }

  // Optional: it makes nearly incompressible constants quick.
  double volumetric_modulus() const override { return bulk; }

private:
  double mu;
  double bulk;
};

const cswp::Registration<cswp::Material, MyNeoHooke>
  registration("my neo-hooke", "Neo-Hooke, written as its energy.");
} // namespace
