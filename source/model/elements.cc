#include "model/elements.h"

#include <cswp/base/errors.h>

#include "base/strings.h"

#include <set>

namespace cswp::internal
{
namespace
{
// From these ratios of bulk to shear modulus on, the displacement element locks. The margin lets
// constants with the exact ratio count.
constexpr double locking_ratio = 100 * (1 - 1e-9);
constexpr double locking_ratio_of_poor_cells = 45; ///< For triangles, and for degree 1.
} // namespace

ElementChoice::ElementChoice(const ReferenceSection &section, const ElementType wanted,
                             const std::string &place)
  : section(section)
{
  for (const Region &region : section.regions) {
    const Material &material = *region.material;
    if (wanted == ElementType::mixed ||
        (wanted == ElementType::automatic && bulk_ratio(material) >= locking_ratio))
      if (const std::optional<VolumetricTerm> term = volumetric_term(material))
        terms.emplace(&material, *term);
  }
  if (wanted == ElementType::mixed && !has_mixed_cells())
    throw InputError(
      place + (terms.empty() ? ": the mixed element needs a material that states its "
                               "volumetric_modulus(). Add that to the law, or use auto."
                             : ": the mixed element needs Lagrange quadrilaterals, and this "
                               "section has only triangles or NURBS. Use auto, or another mesh."));
}

bool ElementChoice::can_be_mixed(const SpaceCell &cell) const
{
  return !section.space.is_nurbs && section.space.bases[cell.basis].n_corners == 4;
}

bool ElementChoice::is_mixed(const SpaceCell &cell) const
{
  return can_be_mixed(cell) && terms.count(section.region_of(cell).material.get()) > 0;
}

bool ElementChoice::has_mixed_cells() const
{
  const std::vector<SpaceCell> &cells = section.space.cells;
  return std::any_of(cells.begin(), cells.end(),
                     [this](const SpaceCell &cell) { return is_mixed(cell); });
}

void ElementChoice::equip(const SpaceCell &cell, const BodyParts &body, BodyCell &tabulated) const
{
  if (!is_mixed(cell))
    return;
  DenseVector weights(tabulated.table.points.size());
  for (Eigen::Index q = 0; q < weights.size(); ++q)
    weights[q] = body.weight(tabulated.table, q);
  tabulated.mixed = {terms.at(tabulated.material),
                     {section.space.degree - 1, tabulated.table.points, weights}};
}

std::optional<std::string> ElementChoice::locking_warning() const
{
  const Space &space = section.space;
  std::set<std::pair<const Material *, unsigned int>> seen;
  for (const SpaceCell &cell : space.cells) {
    const Material &material = *section.region_of(cell).material;
    const unsigned int n_corners = space.bases[cell.basis].n_corners;
    if (is_mixed(cell) || !seen.emplace(&material, n_corners).second)
      continue;
    const bool is_poor = space.degree == 1 || n_corners == 3;
    const double ratio = bulk_ratio(material);
    const bool flows = is_poor && with_history(material) != nullptr;
    if (!flows && ratio < (is_poor ? locking_ratio_of_poor_cells : locking_ratio))
      continue;

    const std::string cause =
      "The material of region " + std::to_string(section.region_of(cell).number) +
      (flows ? " has a history. Plastic or viscous flow preserves the volume, and then "
             : " is nearly incompressible (the ratio of bulk to shear modulus is " +
                 to_text(ratio, 3) + "), and ");
    const std::string remedy =
      space.is_nurbs ? "Use Basis = lagrange, which has a mixed element."
      : volumetric_term(material)
        ? "Set Element = mixed in subsection Discretization."
        : "Let the law state its volumetric_modulus(), which allows the mixed element.";
    if (is_poor)
      return cause + (space.degree == 1 ? "cells of degree 1" : "triangles") +
             " lock: the results will be too stiff. " +
             (n_corners == 3 ? "Use quadrilaterals of degree 2 or more."
                             : "Use degree 2 or more. " + remedy);
    return cause + (space.is_nurbs ? "NURBS" : "the displacement element") +
           " can lock: the stresses may be far off, and the section too stiff. " + remedy;
  }
  return {};
}
} // namespace cswp::internal
