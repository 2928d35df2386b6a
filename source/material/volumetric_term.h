#pragma once

#include "material/packed_material.h"

namespace cswp::internal
{
/// The term K/2 theta^2 of a law's energy that resists a change of volume. The mixed element
/// replaces theta in it by a polynomial.
struct VolumetricTerm
{
  enum class Measure
  {
    volume_ratio, ///< theta = J - 1
    logarithm,    ///< theta = ln J
    trace         ///< theta = tr E
  };

  double modulus; ///< K
  Measure measure;
};

/// A built-in law whose volumetric term is not that of Material::volumetric_modulus().
class HasVolumetricTerm
{
public:
  virtual ~HasVolumetricTerm() = default;
  virtual VolumetricTerm volumetric_term() const = 0;
};

/// Nothing if the law does not say what its term is.
std::optional<VolumetricTerm> volumetric_term(const Material &material);

/// The bulk modulus of a stiffness, from the change of volume under a pressure.
double bulk_modulus_of(const Matrix6 &stiffness);

/// The ratio of the bulk modulus to the smallest shear modulus, at zero strain.
double bulk_ratio(const Material &material);

/// A law's theta at one strain, with its derivatives. Number is a double or a pack.
template <typename Number>
class VolumeChange
{
public:
  VolumeChange(const VolumetricTerm &term, const Voigt<Number> &strain) : term(term)
  {
    if (term.measure == VolumetricTerm::Measure::trace) {
      value = strain[0] + strain[1] + strain[2];
      gradient = {1., 1., 1., 0., 0., 0.};
      return;
    }
    // C = I + A. Small strains keep their digits in det C - 1.
    const Voigt<Number> A = {2. * strain[0], 2. * strain[1], 2. * strain[2],
                             strain[3],      strain[4],      strain[5]};
    const Voigt<Number> cof = cofactor(A);
    const Number excess = (A[0] + A[1] + A[2]) + (cof[0] + cof[1] + cof[2]) +
                          (A[0] * cof[0] + A[3] * cof[3] + A[5] * cof[5]);
    C_inverse = cofactor<Number>({1. + A[0], 1. + A[1], 1. + A[2], A[3], A[4], A[5]});
    const Number per_determinant = 1. / (1. + excess);
    if (term.measure == VolumetricTerm::Measure::logarithm)
      value = each_lane(excess, [](const double x) { return std::log1p(x) / 2; });
    else {
      factor = each_lane(1. + excess, [](const double x) { return std::sqrt(x); });
      value = excess / (factor + 1.);
    }
    for (unsigned int v = 0; v < 6; ++v) {
      C_inverse[v] *= per_determinant;
      gradient[v] = factor * C_inverse[v];
    }
  }

  /// Replaces the pressure K theta in the law's @p response by K times @p projected. The tangent
  /// becomes the tangent at a fixed pressure.
  void replace_pressure(const Number &projected, const bool with_tangent,
                        PackedResponse<Number> &response) const
  {
    const Number change = term.modulus * (projected - value);
    response.energy += 0.5 * change * (projected + value);
    for (unsigned int v = 0; v < 6; ++v)
      response.stress[v] += change * gradient[v];
    if (!with_tangent)
      return;

    const bool is_ratio = term.measure == VolumetricTerm::Measure::volume_ratio;
    const Number dyad = (is_ratio ? change / factor : Number(0.)) - term.modulus;
    const Number curvature = change * factor;
    const auto entry = [this](const unsigned int i, const unsigned int j) {
      return C_inverse[voigt_index[i][j]];
    };
    for (unsigned int row = 0; row < 6; ++row)
      for (unsigned int column = 0; column < 6; ++column) {
        const auto [i, j] = voigt_pair[row];
        const auto [k, l] = voigt_pair[column];
        response.tangent[row][column] +=
          dyad * gradient[row] * gradient[column] -
          curvature * (entry(i, k) * entry(j, l) + entry(i, l) * entry(j, k));
      }
  }

  Number value;           ///< theta
  Voigt<Number> gradient; ///< The derivative of theta with respect to the strain.

private:
  VolumetricTerm term;
  Voigt<Number> C_inverse{}; ///< Zero for the trace.
  Number factor = 1.;        ///< The gradient divided by the inverse of C.
};
} // namespace cswp::internal
