#include "model/reference_section.h"

#include "assembly/body.h"
#include "base/assertions.h"

namespace cswp::internal
{
ReferenceSection::ReferenceSection(Geometry new_geometry, std::vector<Region> regions,
                                   std::vector<unsigned int> new_piece_regions)
  : space(make_space(new_geometry)), regions(std::move(regions)), geometry(std::move(new_geometry)),
    piece_regions(std::move(new_piece_regions))
{
  AssertDimension(piece_regions.size(), geometry.n_pieces);
  geometry.cells = Mesh();
}

std::optional<Matrix3> ReferenceSection::axes_at(const SpaceCell &cell, const Point2 unit,
                                                 const Point2 point) const
{
  const std::optional<Material::Orientation> &orientation = region_of(cell).material->orientation;
  if (!orientation)
    return {};
  double ply_angle = orientation->ply_angle.value_or(0) * radians_per_degree;
  if (!orientation->ply_angle && geometry.wall_angle)
    ply_angle = geometry.wall_angle(
      cell.piece, interpolate(space.bases[cell.basis].n_corners, cell.corners, unit), point);
  return material_axes(geometry.fiber_angles.empty() ? orientation->fiber_angle * radians_per_degree
                                                     : geometry.fiber_angles[cell.piece],
                       ply_angle);
}
} // namespace cswp::internal
