#include "geometry/meshers/release_1_0.h"

#include "base/features.h"

namespace cswp::internal
{
Geometry mesh_as_release_1_0(const Outline &outline, const Resolution &resolution)
{
  const Point2 low = bounds_of(outline).first;
  const Point2 high = bounds_of(outline).second;
  double area = 0;
  std::vector<Point2> reentrant;
  for (const auto &loop : outline.loops)
    for (std::size_t k = 0; k < loop.size(); ++k) {
      const Point2 p = loop[k].point;
      area += cross(p - loop[0].point, loop[(k + 1) % loop.size()].point - loop[0].point) / 2;
      if (turn_at(loop, k) < -smallest_corner)
        reentrant.push_back(p);
    }

  // Gmsh sees the same rounded numbers wherever the section lies and whatever its units.
  const double diagonal = norm(high - low);
  const auto normalize = [&](Point2 &p) {
    p = 0x1p42 / diagonal * (p - low);
    p = 0x1p-42 * Point2{std::round(p.x), std::round(p.y)};
  };
  Outline unit = outline;
  for (auto &loop : unit.loops)
    for (OutlineVertex &vertex : loop) {
      normalize(vertex.point);
      if (vertex.arc_center)
        normalize(*vertex.arc_center);
    }

  const SizeField field(unit);
  const std::optional<double> size = resolution.cell_size();
  resolution.check_size(field.n_boundary_cells() + (size ? area / (*size * *size) : 0));
  const double cap = size ? 2 * *size / diagonal : 1;
  // A given size may refine the mesh anywhere, but coarsens it only as far as walls allow.
  ElementMesh elements;
  if constexpr (with_gmsh)
    elements = mesh_with_gmsh(
      unit, [&](const Point2 p) { return std::min(cap, field(p) * (size ? 2 : 1)); });
  for (Vector3 &node : elements.nodes)
    node = {low.x + diagonal * node[0], low.y + diagonal * node[1], 0};

  Remarks remarks;
  Mesh mesh = to_mesh(elements, "the mesh of the outline", remarks);
  grade_toward(mesh, reentrant);
  Geometry geometry = resolution.finish(std::move(mesh));
  set_layer_regions(geometry, 1, elements.elements.size());
  return geometry;
}
} // namespace cswp::internal
