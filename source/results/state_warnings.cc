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
      "A yielding section carries a large shear force. The shear stress cannot redistribute, since "
      "nothing varies along the beam, so the section collapses too early: a rectangle collapses at "
      "2/3 of its plastic shear force.");
  // A shear strain of 1 gives a plastic strain of 0.58.
  if (max_plastic_strain > 0.58)
    warnings.emplace_back(
      "The plastic strain exceeds 0.58. If it comes from shear in one direction, the results are "
      "unreliable: the von mises model is not intended for shear strains beyond about 1.");
  return warnings;
}
} // namespace cswp::internal
