#include "section/state_warnings.h"

#include "section/section_access.h"
#include "section/section_core.h"

namespace cswp
{
std::vector<std::string> internal::state_warnings(const Section &section,
                                                  const BeamStrains &strains,
                                                  const Resultants &resultants,
                                                  const double max_von_mises,
                                                  const double max_plastic_strain)
{
  std::vector<std::string> warnings;
  if (max_norm(strains.kappa.data(), 2) > 0 && section.reaches_center_of_curvature(strains))
    warnings.emplace_back(
      "The undeformed section's inner edge reaches the center of curvature. A real "
      "beam would touch itself there, which is outside the model.");
  if (max_plastic_strain > 0 &&
      std::hypot(resultants.n[0], resultants.n[1]) >
        0.1 * SectionAccess::core(section).frame().units.area * max_von_mises)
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

std::vector<std::string> Section::warnings_for(const Solution &solution) const
{
  core->state_of(solution);
  std::vector<std::string> warnings =
    internal::state_warnings(*this, solution.strains(), solution.resultants(),
                             solution.max_von_mises(), solution.max_plastic_strain());
  if (solution.overlaps())
    warnings.emplace_back(
      "Walls pass through each other. Contact is not modeled, so this is no state of a real beam.");
  if (solution.mechanism())
    warnings.emplace_back("A plastic mechanism has formed on the way. Design for its load: the "
                          "section carries more only as it changes its shape.");
  return warnings;
}
} // namespace cswp
