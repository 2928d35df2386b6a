#pragma once

#include "material/packed_material.h"

namespace cswp::internal
{
/// An isochoric energy W(I1) + c2 (I2 - 3) in the invariants of J^(-2/3) C, at one I1.
template <typename Number>
struct IsochoricEnergy
{
  Number value;  ///< W
  Number first;  ///< dW/dI1
  Number second; ///< d2W/dI1^2
};

/// C = I + A with A = 2 E, and its invariants. All differences from the values at zero strain are
/// formed without cancellation, so that stress and energy keep their digits at tiny strains.
template <typename Number>
struct Kinematics
{
  explicit Kinematics(const Voigt<Number> &strain)
    : A{2. * strain[0], 2. * strain[1], 2. * strain[2], strain[3], strain[4], strain[5]}
  {
    const Voigt<Number> cof = cofactor(A);
    a1 = A[0] + A[1] + A[2];
    a2 = cof[0] + cof[1] + cof[2];
    const Number a3 = A[0] * cof[0] + A[3] * cof[3] + A[5] * cof[5];
    const Number d = a1 + a2 + a3; // det C - 1
    J = each_lane(1. + d, [](const double x) { return std::sqrt(x); });
    J_minus_1 = d / (J + 1.);
    r = inverse_cbrt(1. + d);
    const Number c = (1. + d) * r * r;
    const Number g = d / (c * c + c + 1.); // J^(2/3) - 1
    const Number excess = g * g * (3. + g) - a2 - a3;
    I1_minus_3 = excess * r;
    I2_minus_3 = (2. * excess + a2 - 3. * g * g) * r * r;
    for (unsigned int i = 0; i < 6; ++i) {
      M[i] = (A[i] - cof[i] + (i < 3 ? a2 + a3 : Number(0.))) * (r * r * r);
      C_inverse[i] = (i < 3 ? 1. : 0.) - M[i];
    }
  }

  /// Adds factor (X_ik Y_jl + X_il Y_jk)/2 with X = Y = C^-1, which is -dC^-1/dC.
  void add_inverse_derivative(const Number &factor, Square6<Number> &tangent) const
  {
    const auto entry = [this](const unsigned int i, const unsigned int j) {
      return C_inverse[voigt_index[i][j]];
    };
    for (unsigned int row = 0; row < 6; ++row)
      for (unsigned int column = 0; column < 6; ++column) {
        const auto [i, j] = voigt_pair[row];
        const auto [k, l] = voigt_pair[column];
        tangent[row][column] +=
          0.5 * factor * (entry(i, k) * entry(j, l) + entry(i, l) * entry(j, k));
      }
  }

  Voigt<Number> A;
  Voigt<Number> C_inverse;
  Voigt<Number> M; ///< I - C^-1
  Number a1, a2;   ///< The first two invariants of A.
  Number J, J_minus_1;
  Number r;                      ///< J^(-2/3)
  Number I1_minus_3, I2_minus_3; ///< Isochoric.
};

/// The response of W(I1) + c2 (I2 - 3) + K/2 (J - 1)^2.
template <typename Number>
void invariant_response(const Kinematics<Number> &k, const IsochoricEnergy<Number> &w,
                        const double c2, const double bulk_modulus, const bool with_tangent,
                        PackedResponse<Number> &response)
{
  const Number pressure_J = bulk_modulus * k.J_minus_1 * k.J;
  response.energy = w.value + c2 * k.I2_minus_3 + 0.5 * bulk_modulus * k.J_minus_1 * k.J_minus_1;

  // The isochoric invariants' derivatives with respect to C.
  Voigt<Number> g1;
  Voigt<Number> g2;
  for (unsigned int i = 0; i < 6; ++i) {
    g1[i] = k.r * (k.M[i] - (1. / 3) * k.a1 * k.C_inverse[i]);
    g2[i] = k.r * k.r *
            (2. * k.M[i] + (i < 3 ? k.a1 : Number(0.)) - k.A[i] -
             (4. / 3 * k.a1 + 2. / 3 * k.a2) * k.C_inverse[i]);
    response.stress[i] = 2. * (w.first * g1[i] + c2 * g2[i]) + pressure_J * k.C_inverse[i];
  }
  if (!with_tangent)
    return;

  const Number w1_I1 = w.first * (k.I1_minus_3 + 3.);
  const Number w2_I2 = c2 * (k.I2_minus_3 + 3.);
  const Number dyad = bulk_modulus * k.J * k.J + pressure_J - 4. / 9 * w1_I1 - 16. / 9 * w2_I2;
  const Number flat = 4. * c2 * k.r * k.r;
  Voigt<Number> mixed;
  for (unsigned int i = 0; i < 6; ++i)
    mixed[i] = 0.5 * dyad * k.C_inverse[i] - 4. / 3 * w.first * g1[i] - 8. / 3 * c2 * g2[i];
  for (unsigned int i = 0; i < 6; ++i)
    for (unsigned int j = 0; j < 6; ++j) {
      // I x I minus the symmetric identity.
      const double identity = i == j ? (i < 3 ? 0. : -0.5) : (i < 3 && j < 3 ? 1. : 0.);
      response.tangent[i][j] = 4. * w.second * g1[i] * g1[j] + mixed[i] * k.C_inverse[j] +
                               k.C_inverse[i] * mixed[j] + identity * flat;
    }
  k.add_inverse_derivative(4. / 3 * w1_I1 + 8. / 3 * w2_I2 - 2. * pressure_J, response.tangent);
}

/// The laws W(I1) + c2 (I2 - 3) + K/2 (J - 1)^2. @p Derived has
/// `template <typename Number> IsochoricEnergy<Number> isochoric(const Number &I1_minus_3) const`.
template <typename Derived>
class InvariantMaterial : public PackedLaw<Derived>
{
public:
  explicit InvariantMaterial(const double bulk_modulus, const double c2 = 0)
    : bulk_modulus(bulk_modulus), c2(c2)
  {
  }

  double volumetric_modulus() const override { return bulk_modulus; }

  template <typename Number>
  void compute(const Voigt<Number> &strain, const bool with_tangent,
               PackedResponse<Number> &response) const
  {
    const Kinematics<Number> k(strain);
    invariant_response(k, static_cast<const Derived &>(*this).isochoric(k.I1_minus_3), c2,
                       bulk_modulus, with_tangent, response);
  }

private:
  double bulk_modulus;
  double c2;
};
} // namespace cswp::internal
