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

  /// The material's axes at a point of a cell, given both ways. Nothing if it is isotropic.
  std::optional<Matrix3> axes_at(const SpaceCell &cell, Point2 unit, Point2 point) const;

  /// What messages call it.
  const std::string &source() const { return geometry.source; }

  const Space space;
  const std::vector<Region> regions;

private:
  Geometry geometry; ///< Without its cells.
  std::vector<unsigned int> piece_regions;
};
} // namespace cswp::internal
