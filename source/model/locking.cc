#include "model/locking.h"

#include "base/small_matrices.h"
#include "base/strings.h"
#include "material/history.h"

#include <set>

namespace cswp::internal
{
std::optional<std::string> locking_warning(const ReferenceSection &section)
{
  const Space &space = section.space;
  std::set<const Material *> seen;
  for (const SpaceCell &cell : space.cells) {
    const Material &material = *section.region_of(cell).material;
    const bool is_triangle = space.bases[cell.basis].n_corners == 3;
    if ((space.degree > 1 && !is_triangle) || !seen.insert(&material).second)
      continue;
    const std::string remedy =
      (space.degree == 1 ? "cells of degree 1" : "triangles") +
      std::string(" lock: the results will be too stiff. Use quadrilaterals of degree 2 or more.");
    if (with_history(material) != nullptr)
      return "The material of region " + std::to_string(section.region_of(cell).number) +
             " has a history. Plastic or viscous flow preserves the volume, and then " + remedy;

    // The ratio of the bulk modulus to the smallest shear modulus.
    const Matrix6 compliance = inverse(material.evaluate({}).tangent).value();
    const Voigt<double> pressure = {1, 1, 1, 0, 0, 0};
    const double ratio = std::max({compliance[3][3], compliance[4][4], compliance[5][5]}) /
                         inner(pressure, times(compliance, pressure));
    if (ratio > 45)
      return "The material of region " + std::to_string(section.region_of(cell).number) +
             " is nearly incompressible (the ratio of bulk to shear modulus is " +
             to_text(ratio, 3) + "), and " + remedy;
  }
  return {};
}
} // namespace cswp::internal
