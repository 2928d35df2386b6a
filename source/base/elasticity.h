#pragma once

#include <cswp/base/types.h>

// Voigt stiffness matrices from engineering constants.

namespace cswp::internal
{
Matrix6 isotropic_stiffness(double lame_lambda, double shear_modulus);

struct OrthotropicConstants
{
  double E1, E2, E3, G12, G13, G23, nu12, nu13, nu23;
};

/// The compliance has S12 = -nu12/E1, S13 = -nu13/E1, S23 = -nu23/E2. Zero if that is singular.
Matrix6 orthotropic_stiffness(const OrthotropicConstants &c);
} // namespace cswp::internal
