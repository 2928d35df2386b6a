#include "base/elasticity.h"
#include "material/linear_material.h"

namespace cswp::internal
{
namespace
{
class Orthotropic : public LinearMaterial
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_number("E1", "Young's modulus along the fibers.",
                              Parameters::Range::positive);
    parameters.declare_number("E2", "Young's modulus across the fibers, in the ply.",
                              Parameters::Range::positive);
    parameters.declare_number("E3", "Young's modulus through the ply.",
                              Parameters::Range::positive);
    for (const std::string plane : {"12", "13", "23"})
      parameters.declare_number("G" + plane, "Shear modulus in the " + plane + " plane.",
                                Parameters::Range::positive);
    for (const std::string plane : {"12", "13", "23"})
      parameters.declare_number("Nu" + plane, std::string("Contraction along ") + plane[1] +
                                                " under tension along " + plane[0] + ".");
    declare_orientation(parameters);
  }

  explicit Orthotropic(const Parameters &p)
    : LinearMaterial(orthotropic_stiffness({p.number("E1"), p.number("E2"), p.number("E3"),
                                            p.number("G12"), p.number("G13"), p.number("G23"),
                                            p.number("Nu12"), p.number("Nu13"), p.number("Nu23")}))
  {
  }
};

const Registration<Material, Orthotropic>
  orthotropic_registration("orthotropic",
                           "Linear in the Green-Lagrange strain, with three planes of symmetry.");
} // namespace
} // namespace cswp::internal
