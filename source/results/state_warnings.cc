#include "results/state_warnings.h"

#include "base/algebra.h"

namespace cswp::internal
{
std::vector<std::string> state_warnings(const Section &section, const BeamStrains &strains,
                                        const Resultants &resultants, const double max_von_mises,
                                        const double max_plastic_strain)
{
  std::vector<std::string> warnings;
  if (max_norm(strains.kappa.data(), 2) > 0 && section.reaches_center_of_curvature(strains))
    warnings.emplace_back(
      "The undeformed section's inner edge reaches the center of curvature. A real "
      "beam would touch itself there, which is outside the model.");
  if (max_plastic_strain > 0 && std::hypot(resultants.n[0], resultants.n[1]) >
                                  0.1 * section.properties().area * max_von_mises)
    warnings.emplace_back(
      "A yielding section carries much shear force. Its shear stress cannot even out, "
      "since nothing varies along the beam, so it gives way too soon: a rectangle at "
      "2/3 of its plastic shear force.");
  // A shear of 1 gives that much.
  if (max_plastic_strain > 0.58)
    warnings.emplace_back("The plastic strain passes 0.58. If that comes from shear in one "
                          "direction, doubt the results: von mises is not "
                          "meant for shears beyond about 1.");
  return warnings;
}
} // namespace cswp::internal
