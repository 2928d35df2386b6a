#pragma once

#include <cswp/base/parameters.h>

namespace cswp::internal
{
/// The moduli of an isotropic law, from any two of the five usual constants.
struct IsotropicConstants
{
  static void declare_parameters(Parameters &parameters);
  explicit IsotropicConstants(const Parameters &parameters);

  double lame_lambda() const { return bulk_modulus - 2 * shear_modulus / 3; }

  double shear_modulus = 0;
  double bulk_modulus = 0;
};

/// Declares the K of the volumetric energy K/2 (J - 1)^2, as Bulk modulus or as D1.
void declare_bulk_modulus(Parameters &parameters);
double read_bulk_modulus(const Parameters &parameters);
} // namespace cswp::internal
