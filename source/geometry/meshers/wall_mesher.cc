#include "geometry/meshers/wall_mesher.h"

#include "geometry/meshers/draft.h"

namespace cswp::internal
{
std::vector<Stretch> stretches_of(const Wall &wall)
{
  const std::size_t n = wall.centerline.size();
  const double half = wall.thickness / 2;
  const auto is_rounded = [&](const std::size_t k) {
    return wall.corner_radius > 0 && std::abs(wall.turn_at(k)) > 1e-6;
  };

  std::vector<Stretch> stretches;
  for (std::size_t k = 0; k < wall.n_segments(); ++k) {
    const std::size_t next = (k + 1) % n;
    const Point2 along = unit_vector(wall.centerline[next] - wall.centerline[k]);
    // Where the straight part ends on a face; side is 1 on the left, and sense 1 at the start.
    const auto end_at = [&](const std::size_t corner, const Point2 direction, const double sense,
                            const double side) {
      const double turn = wall.turn_at(corner);
      const double inset = is_rounded(corner)
                             ? (wall.corner_radius + half) * std::tan(std::abs(turn) / 2)
                             : side * half * std::tan(turn / 2);
      return wall.centerline[corner] + sense * inset * direction + side * half * left_of(direction);
    };
    const Stretch straight = {{end_at(k, along, 1, 1), end_at(next, along, -1, 1)},
                              {end_at(k, along, 1, -1), end_at(next, along, -1, -1)}};
    // Two bends may follow each other with nothing between.
    if (dot(straight.left.to - straight.left.from, along) > 1e-4 * wall.thickness ||
        !(is_rounded(k) || is_rounded(next)))
      stretches.push_back(straight);
    if (is_rounded(next)) {
      const Point2 ahead = unit_vector(wall.centerline[(next + 1) % n] - wall.centerline[next]);
      const double turn = wall.turn_at(next);
      stretches.push_back({{straight.left.to, end_at(next, ahead, 1, 1), turn},
                           {straight.right.to, end_at(next, ahead, 1, -1), turn}});
    }
  }
  // Close what gaps those have left, from both sides alike.
  for (std::size_t k = 0; k + (wall.is_closed ? 0 : 1) < stretches.size(); ++k) {
    Stretch &next = stretches[(k + 1) % stretches.size()];
    next.left.from = stretches[k].left.to = 0.5 * (stretches[k].left.to + next.left.from);
    next.right.from = stretches[k].right.to = 0.5 * (stretches[k].right.to + next.right.from);
  }
  return stretches;
}

double Wall::turn_at(const std::size_t k) const
{
  const std::size_t n = centerline.size();
  return !is_closed && (k == 0 || k + 1 == n)
           ? 0
           : angle_between(centerline[k] - centerline[(k + n - 1) % n],
                           centerline[(k + 1) % n] - centerline[k]);
}

Geometry mesh_wall(const Wall &wall, const Resolution &resolution)
{
  // A piece is a layer of a stretch. Its coordinates run across the whole wall, and along.
  const auto stretches = std::make_shared<const std::vector<Stretch>>(stretches_of(wall));
  const unsigned int n = stretches->size();
  const unsigned int n_layers = wall.layers.size() - 1;
  resolution.check_size(double(n) * n_layers);
  Mesh mesh;
  mesh.chart = [stretches, n](const unsigned int piece, const Point2 p) {
    return (*stretches)[piece % n].at(p);
  };
  const unsigned int n_stations = wall.is_closed ? n : n + 1;
  for (unsigned int layer = 0; layer < n_layers; ++layer)
    for (unsigned int k = 0; k < n; ++k)
      add_block(mesh, layer * n + k, 1, 1, [&](const unsigned int i, const unsigned int j) {
        return GridPoint{(layer + i) * n_stations + (k + j) % n_stations,
                         {wall.layers[layer + i], double(j)}};
      });

  Geometry geometry = draft_from_blocks(std::move(mesh), resolution);
  set_layer_regions(geometry, n_layers, n);
  geometry.wall_angle = [stretches, n](const unsigned int piece, const Point2 p, Point2) {
    const Stretch &stretch = (*stretches)[piece % n];
    const Point2 tangent = stretch.left.tangent(p.y) + stretch.right.tangent(p.y);
    return std::atan2(tangent.y, tangent.x);
  };
  return geometry;
}
} // namespace cswp::internal
