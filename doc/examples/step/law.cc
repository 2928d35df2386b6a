// A material law that is written with deal.II's tensors.

#include <cswp/deal_ii/tensors.h>
#include <cswp/material/material.h>

namespace
{
using namespace dealii;

// A compressible neo-Hooke law, with the energy
//   mu/2 (tr C - 3) - mu ln J + lambda/2 (ln J)^2.
class TensorNeoHooke : public cswp::Material
{
public:
  static void declare_parameters(cswp::Parameters &parameters)
  {
    parameters.declare_number("Shear modulus", "The shear modulus mu.",
                              cswp::Parameters::Range::positive);
    parameters.declare_number("Lame lambda", "The Lame constant lambda.",
                              cswp::Parameters::Range::positive);
  }

  explicit TensorNeoHooke(const cswp::Parameters &parameters)
    : mu(parameters.number("Shear modulus")), lambda(parameters.number("Lame lambda"))
  {
  }

  // cswp passes the Green-Lagrange strain E as a Voigt vector. It expects the second
  // Piola-Kirchhoff stress S and the tangent dS/dE in the same form. Between the conversions, all
  // is deal.II.
  Response evaluate(const cswp::Voigt<double> &strain) const override
  {
    const SymmetricTensor<2, 3> I = unit_symmetric_tensor<3>();
    const SymmetricTensor<2, 3> C = I + 2 * cswp::to_strain_tensor(strain);
    const SymmetricTensor<2, 3> C_inv = invert(C);
    const double log_J = std::log(determinant(C)) / 2;

    const SymmetricTensor<2, 3> S = mu * (I - C_inv) + lambda * log_J * C_inv;
    SymmetricTensor<4, 3> tangent = lambda * outer_product(C_inv, C_inv);
    for (unsigned int i = 0; i < 3; ++i)
      for (unsigned int j = i; j < 3; ++j)
        for (unsigned int k = 0; k < 3; ++k)
          for (unsigned int l = k; l < 3; ++l)
            tangent[i][j][k][l] +=
              (mu - lambda * log_J) * (C_inv[i][k] * C_inv[j][l] + C_inv[i][l] * C_inv[j][k]);

    const double energy = mu / 2 * (trace(C) - 3) - mu * log_J + lambda / 2 * log_J * log_J;
    return {energy, cswp::to_voigt_stress(S), cswp::to_voigt_tangent(tangent)};
  }

private:
  double mu;
  double lambda;
};

// After this line, a parameter file can say "set Model = tensor neo-hooke".
const cswp::Registration<cswp::Material, TensorNeoHooke>
  registration("tensor neo-hooke", "A compressible neo-Hooke law.");
} // namespace
