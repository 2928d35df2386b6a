#pragma once

#include <cswp/base/types.h>

#include <deal.II/base/symmetric_tensor.h>

// Conversions between deal.II's tensors and the Voigt types, for writing a law. Strains and
// stresses have separate functions, because only a Voigt strain holds twice the tensor's shear
// components.

namespace cswp
{
namespace internal
{
/// The two tensor indices of each Voigt component.
constexpr std::array<std::array<unsigned int, 2>, 6> voigt_indices = {
  {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}}};
} // namespace internal

/// The tensor of a Voigt stress.
inline dealii::SymmetricTensor<2, 3> to_stress_tensor(const Voigt<double> &stress)
{
  dealii::SymmetricTensor<2, 3> tensor;
  for (unsigned int v = 0; v < 6; ++v)
    tensor[internal::voigt_indices[v][0]][internal::voigt_indices[v][1]] = stress[v];
  return tensor;
}

/// The Voigt form of a stress tensor.
inline Voigt<double> to_voigt_stress(const dealii::SymmetricTensor<2, 3> &tensor)
{
  Voigt<double> stress{};
  for (unsigned int v = 0; v < 6; ++v)
    stress[v] = tensor[internal::voigt_indices[v][0]][internal::voigt_indices[v][1]];
  return stress;
}

/// The tensor of a Voigt strain, whose engineering shears are halved.
inline dealii::SymmetricTensor<2, 3> to_strain_tensor(const Voigt<double> &strain)
{
  return to_stress_tensor(
    {strain[0], strain[1], strain[2], strain[3] / 2, strain[4] / 2, strain[5] / 2});
}

/// The Voigt form of a strain tensor, with engineering shears.
inline Voigt<double> to_voigt_strain(const dealii::SymmetricTensor<2, 3> &tensor)
{
  const Voigt<double> own = to_voigt_stress(tensor);
  return {own[0], own[1], own[2], 2 * own[3], 2 * own[4], 2 * own[5]};
}

/// The fourth-order tensor of a tangent, which is the derivative of the stress with respect to the
/// strain.
inline dealii::SymmetricTensor<4, 3> to_tangent_tensor(const Matrix6 &tangent)
{
  dealii::SymmetricTensor<4, 3> tensor;
  for (unsigned int v = 0; v < 6; ++v)
    for (unsigned int w = 0; w < 6; ++w) {
      const auto [i, j] = internal::voigt_indices[v];
      const auto [k, l] = internal::voigt_indices[w];
      tensor[i][j][k][l] = tangent[v][w];
    }
  return tensor;
}

/// The Voigt form of a fourth-order tangent, as Material::Response::tangent needs it.
inline Matrix6 to_voigt_tangent(const dealii::SymmetricTensor<4, 3> &tensor)
{
  Matrix6 tangent{};
  for (unsigned int v = 0; v < 6; ++v)
    for (unsigned int w = 0; w < 6; ++w) {
      const auto [i, j] = internal::voigt_indices[v];
      const auto [k, l] = internal::voigt_indices[w];
      tangent[v][w] = tensor[i][j][k][l];
    }
  return tangent;
}
} // namespace cswp
