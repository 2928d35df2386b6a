#include "material/linear_material.h"

namespace cswp::internal
{
namespace
{
class Anisotropic : public LinearMaterial
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_numbers(
      "Stiffness", "The 21 entries of the upper triangle, row by row, in material axes and in the "
                   "order 11, 22, 33, 12, 23, 13 with engineering shear. VABS uses another order.");
    declare_orientation(parameters);
  }

  explicit Anisotropic(const Parameters &parameters) : LinearMaterial(read_stiffness(parameters)) {}

private:
  static Matrix6 read_stiffness(const Parameters &parameters)
  {
    const std::vector<double> entries = parameters.numbers("Stiffness");
    if (entries.size() != 21)
      parameters.refuse("Stiffness", "give the 21 entries of the upper triangle; found " +
                                       std::to_string(entries.size()) + ".");
    Matrix6 stiffness;
    auto entry = entries.begin();
    for (unsigned int i = 0; i < 6; ++i)
      for (unsigned int j = i; j < 6; ++j)
        stiffness[i][j] = stiffness[j][i] = *entry++;
    return stiffness;
  }
};

const Registration<Material, Anisotropic>
  anisotropic_registration("anisotropic", "Linear in the Green-Lagrange strain, with no symmetry.");
} // namespace
} // namespace cswp::internal
