#include "geometry/meshers/release_1_0.h"

#include "base/features.h"

namespace cswp::internal
{
namespace
{
constexpr double largest_size = 0.25;
constexpr double growth = 0.7;
/// Smaller turns do not count as corners.
constexpr double smallest_corner = 15 * radians_per_degree;

/// The distance from a point on edge @p k of a loop to the far side of the wall. Edges that meet
/// this one do not count, or the size would go to zero in every sharp tip.
double thickness_at(const Outline &outline, const Loop &own_loop, const std::size_t k,
                    const Point2 point, const Point2 inward)
{
  double nearest = 1;
  for (const auto &loop : outline.loops)
    for (std::size_t e = 0, n = loop.size(); e < n; ++e) {
      const Point2 along = loop[(e + 1) % n].point - loop[e].point;
      const Point2 offset = loop[e].point - point;
      const double slant = cross(inward, along);
      if (!(slant > 0) || (&loop == &own_loop && e == k))
        continue;
      const double distance = cross(offset, along) / slant;
      const double fraction = cross(offset, inward) / slant;
      const bool meets = &loop == &own_loop && ((e + 1) % n == k || (k + 1) % n == e);
      if (distance > 0 && fraction > -1e-9 && fraction < 1 + 1e-9)
        nearest = std::min(nearest, meets ? std::max(distance, norm(along) / 16) : distance);
    }
  return nearest;
}

/// The edge length wanted at each point of an outline, before each cell is split in four.
class SizeField
{
public:
  /// For an outline whose bounding box has the diagonal 1.
  explicit SizeField(const Outline &outline);

  double operator()(Point2 point) const;

  /// A rough count of the final cells along the outline.
  double n_boundary_cells() const;

private:
  struct Source
  {
    Point2 from;
    Point2 to;
    double size;
  };

  std::vector<Source> sources;
};

SizeField::SizeField(const Outline &outline)
{
  for (const auto &loop : outline.loops)
    for (std::size_t k = 0, n = loop.size(); k < n; ++k) {
      const Point2 start = loop[k].point;
      const Point2 along = loop[(k + 1) % n].point - start;
      const double length = norm(along);
      if (loop[k].arc_center) {
        sources.push_back({start, start + along, 0.4 * length});
        continue;
      }
      const auto n_parts =
        static_cast<unsigned int>(std::ceil(32 * length - 1e-6)) + (length < 1e-6 ? 1 : 0);
      for (unsigned int part = 0; part < n_parts; ++part) {
        const Point2 from = start + double(part) / n_parts * along;
        const Point2 to = start + double(part + 1) / n_parts * along;
        const double thickness =
          thickness_at(outline, loop, k, 0.5 * (from + to), 1 / length * left_of(along));
        // Along a wall the solution is nearly a polynomial; it varies over a thickness at corners.
        sources.push_back({from, to, std::min(4 * thickness, 2 * length)});
        for (const auto &[vertex, is_end] :
             {std::pair(k, part == 0), std::pair((k + 1) % n, part + 1 == n_parts)})
          if (const double turn = turn_at(loop, vertex); is_end && std::abs(turn) > smallest_corner)
            sources.push_back({loop[vertex].point, loop[vertex].point,
                               (turn < -2  ? 0.3
                                : turn < 0 ? 0.6
                                           : 1.5) *
                                 std::min(thickness, length)});
      }
    }
}

double SizeField::operator()(const Point2 point) const
{
  double size = largest_size;
  for (const Source &source : sources) {
    if (source.size >= size)
      continue;
    const Point2 along = source.to - source.from;
    const double squared = dot(along, along);
    const double fraction =
      squared > 0 ? std::clamp(dot(point - source.from, along) / squared, 0., 1.) : 0;
    size = std::min(size, source.size + growth * norm(point - source.from - fraction * along));
  }
  return size;
}

double SizeField::n_boundary_cells() const
{
  double count = 0;
  for (const Source &source : sources)
    count += 2 * norm(source.to - source.from) / source.size;
  return count;
}
} // namespace

Geometry mesh_as_release_1_0(const Outline &outline, const Resolution &resolution)
{
  const BoundingBox box = bounds_of(outline);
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
  const double diagonal = norm(box.high - box.low);
  const auto normalize = [&](Point2 &p) {
    p = 0x1p42 / diagonal * (p - box.low);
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
    node = {box.low.x + diagonal * node[0], box.low.y + diagonal * node[1], 0};

  Remarks remarks;
  Mesh mesh = to_mesh(elements, "the mesh of the outline", remarks);
  grade_toward(mesh, reentrant);
  Geometry geometry = resolution.finish(std::move(mesh));
  set_layer_regions(geometry, 1, elements.elements.size());
  return geometry;
}
} // namespace cswp::internal
