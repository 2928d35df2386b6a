#pragma once

#include "discretization/space.h"
#include "model/blueprint.h"

namespace cswp::internal
{
/// The undeformed section in the user's units: its cells and functions, and what each is made of.
class ReferenceSection
{
public:
  /// The arguments are those of a Blueprint.
  ReferenceSection(Geometry geometry, std::vector<Region> regions,
                   std::vector<unsigned int> piece_regions);

  const Region &region_of(const SpaceCell &cell) const
  {
    return regions[piece_regions[cell.piece]];
  }

  /// The material's axes at a point of a cell, given in unit and in section coordinates. Nothing if
  /// the material is isotropic.
  std::optional<Matrix3> axes_at(const SpaceCell &cell, Point2 unit, Point2 point) const;

  /// The name of the geometry in messages.
  const std::string &source() const { return geometry.source; }

  const Space space;
  const std::vector<Region> regions;

private:
  Geometry geometry; ///< The geometry without its cells.
  std::vector<unsigned int> piece_regions;
};
} // namespace cswp::internal
