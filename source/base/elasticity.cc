#include "base/elasticity.h"

#include "base/small_matrices.h"

namespace cswp::internal
{
Matrix6 isotropic_stiffness(const double lame_lambda, const double shear_modulus)
{
  Matrix6 stiffness{};
  for (unsigned int i = 0; i < 3; ++i) {
    std::fill_n(stiffness[i].begin(), 3, lame_lambda);
    stiffness[i][i] += 2 * shear_modulus;
    stiffness[i + 3][i + 3] = shear_modulus;
  }
  return stiffness;
}

Matrix6 orthotropic_stiffness(const OrthotropicConstants &c)
{
  const Matrix6 compliance = {{{1 / c.E1, -c.nu12 / c.E1, -c.nu13 / c.E1, 0, 0, 0},
                               {-c.nu12 / c.E1, 1 / c.E2, -c.nu23 / c.E2, 0, 0, 0},
                               {-c.nu13 / c.E1, -c.nu23 / c.E2, 1 / c.E3, 0, 0, 0},
                               {0, 0, 0, 1 / c.G12, 0, 0},
                               {0, 0, 0, 0, 1 / c.G23, 0},
                               {0, 0, 0, 0, 0, 1 / c.G13}}};
  return symmetrized(inverse(compliance).value_or(Matrix6{}));
}
} // namespace cswp::internal
