#pragma once

#include <cswp/material/material.h>

// Sacado's two headers exclude each other, and deal.II's headers include the one tested here.
#ifndef SACADO_NO_KOKKOS_HPP
#if !__has_include(<Sacado.hpp>)
#error "EnergyMaterial needs Sacado. Build Trilinos with it, or derive your law from Material."
#endif
#include <Sacado.hpp>
#endif

namespace cswp
{
/// The principal invariants of the right Cauchy-Green tensor C = I + 2 E.
template <typename Number>
struct Invariants
{
  /// Computes the invariants from the Green-Lagrange strain @p e.
  explicit Invariants(const Voigt<Number> &e)
  {
    const Number a = 1. + 2. * e[0];
    const Number b = 1. + 2. * e[1];
    const Number c = 1. + 2. * e[2];
    I1 = a + b + c;
    I2 = a * b + b * c + c * a - e[3] * e[3] - e[4] * e[4] - e[5] * e[5];
    I3 = a * b * c + 2. * e[3] * e[4] * e[5] - c * e[3] * e[3] - a * e[4] * e[4] - b * e[5] * e[5];
  }

  Number I1; ///< The trace of C.
  Number I2; ///< The sum of the principal minors of C.
  Number I3; ///< The determinant of C, which is J squared.
};

/// A material law that is defined by its energy only; Sacado computes the stress and the tangent.
/// @p Derived needs the member function
/// `template <typename Number> Number energy(const Voigt<Number> &strain) const`.
template <typename Derived>
class EnergyMaterial : public Material
{
public:
  Response evaluate(const Voigt<double> &strain) const override
  {
    using First = Sacado::Fad::SFad<double, 6>;
    using Second = Sacado::Fad::SFad<First, 6>;
    Voigt<Second> variables;
    for (int i = 0; i < 6; ++i)
      variables[i] = Second(6, i, First(6, i, strain[i]));
    const Second value = static_cast<const Derived &>(*this).energy(variables);

    Response response;
    response.energy = value.val().val();
    for (int i = 0; i < 6; ++i) {
      response.stress[i] = value.dx(i).val();
      for (int j = 0; j < 6; ++j)
        response.tangent[i][j] = value.dx(i).dx(j);
    }
    return response;
  }
};
} // namespace cswp
