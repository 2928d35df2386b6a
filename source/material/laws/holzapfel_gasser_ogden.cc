#include "material/laws/invariant_material.h"
#include "material/laws/isotropic_constants.h"
#include "parameters/parameter_store.h"

namespace cswp::internal
{
namespace
{
class HolzapfelGasserOgden : public Material
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_number("C10", "Half the shear modulus of the matrix.",
                              Parameters::Range::positive);
    parameters.declare_number("K1", "The fibers' modulus.", Parameters::Range::non_negative);
    parameters.declare_number("K2", "The fibers' dimensionless stiffening.",
                              Parameters::Range::non_negative);
    parameters.declare_number("Dispersion", "From 0 (aligned) to 1/3 (isotropic).",
                              Parameters::Range::non_negative, 0.);
    declare_bulk_modulus(parameters);
    declare_orientation(parameters);
  }

  explicit HolzapfelGasserOgden(const Parameters &parameters)
    : c10(parameters.number("C10")), k1(parameters.number("K1")), k2(parameters.number("K2")),
      bulk_modulus(read_bulk_modulus(parameters))
  {
    const double d = parameters.number("Dispersion");
    if (d > 1. / 3 + 1e-9)
      parameters.refuse("Dispersion", "give a number from 0 to 1/3.");
    // The first family lies along e1; its mirror image is turned by twice the fiber angle.
    const double angle = -2 * parameters.number("Fiber angle") * radians_per_degree;
    const double c = std::cos(angle);
    const double s = std::sin(angle);
    const double f = 1 - 3 * d;
    structure = {{{d + f, d, d, 0, 0, 0}, {d + f * c * c, d + f * s * s, d, f * c * s, 0, 0}}};
    if (k1 > 0 && f > 1e-6)
      warnings.push_back(parameters.store().describe("K1") +
                         ": the linear properties and the unloaded state treat all fibers as taut, "
                         "but fibers go slack in compression. In bending, torsion and compression "
                         "the beam is softer, so use the stiffness of a loaded state.");
  }

  double volumetric_modulus() const override { return bulk_modulus; }

  Response evaluate(const Voigt<double> &strain) const override
  {
    const Kinematics<double> k(strain);
    PackedResponse<double> response{};
    invariant_response(k, {c10 * k.I1_minus_3, c10, 0.}, 0., bulk_modulus, true, response);
    for (const Voigt<double> &h : structure)
      add_family(k, strain, h, response);
    return {response.energy, response.stress, response.tangent};
  }

private:
  /// The fiber strain is e = J^(-2/3) H:C - 1, with the structure tensor H of trace 1.
  void add_family(const Kinematics<double> &k, const Voigt<double> &strain, const Voigt<double> &h,
                  PackedResponse<double> &response) const
  {
    const double e = k.r * (2 * inner(h, strain) - k.a1 / 3) + k.I1_minus_3 / 3;
    if (e < 0)
      return;
    const double growth = std::exp(k2 * e * e);
    const double first = k1 * e * growth;
    const double second = k1 * (1 + 2 * k2 * e * e) * growth;
    response.energy += k2 > 0 ? k1 / (2 * k2) * std::expm1(k2 * e * e) : k1 / 2 * e * e;

    Voigt<double> g; // de/dC
    for (unsigned int i = 0; i < 6; ++i) {
      g[i] = k.r * h[i] - (1 + e) / 3 * k.C_inverse[i];
      response.stress[i] += 2 * first * g[i];
    }
    const Voigt<double> &inverse = k.C_inverse;
    for (unsigned int i = 0; i < 6; ++i)
      for (unsigned int j = 0; j < 6; ++j)
        response.tangent[i][j] +=
          4 * second * g[i] * g[j] -
          4. / 3 * first *
            (g[i] * inverse[j] + inverse[i] * g[j] + (1 + e) / 3 * inverse[i] * inverse[j]);
    k.add_inverse_derivative(4. / 3 * first * (1 + e), response.tangent);
  }

  double c10;
  double k1;
  double k2;
  double bulk_modulus;
  std::array<Voigt<double>, 2> structure{};
};

const Registration<Material, HolzapfelGasserOgden> holzapfel_gasser_ogden_registration(
  "holzapfel-gasser-ogden",
  "Neo-Hooke with two fiber families, at plus and minus the fiber angle. Each adds "
  "K1/(2 K2) (exp(K2 e^2) - 1) where e = d (I1 - 3) + (1 - 3 d) (I4 - 1) is not negative. The "
  "fibers are as in Abaqus, but the volumetric energy is (J - 1)^2/D1, where Abaqus has ((J^2 - "
  "1)/2 - ln J)/D. The two agree only while the volume changes little.");
} // namespace
} // namespace cswp::internal
