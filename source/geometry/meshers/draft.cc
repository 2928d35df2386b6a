#include "geometry/meshers/draft.h"

#include "geometry/mesh/strips.h"
#include "geometry/outline/curve.h"

namespace cswp::internal
{
namespace
{
/// How far a cell's edge may turn, in any wall and in a slender one.
constexpr double largest_turn = 52 * radians_per_degree;
constexpr double largest_slender_turn = 23 * radians_per_degree;

/// A strip across a wall, as that wall.
struct WallPart
{
  double thickness = 0;
  double area = 0;
  double longest_edge = 0;
  double turn = 0; ///< The largest of an edge.
};

std::vector<WallPart> measure(const Mesh &mesh, const Strips &strips)
{
  std::vector<WallPart> walls(strips.cuts.size());
  for (std::size_t c = 0; c < mesh.cells.size(); ++c) {
    const MeshCell &cell = mesh.cells[c];
    std::array<double, 2> extent{}; // The mean length of edges 0 and 2, and of 1 and 3.
    std::array<Point2, 4> middles;
    for (unsigned int k = 0; k < 4; ++k) {
      WallPart &wall = walls[strips.of_cell[c][k % 2]];
      middles[k] = mesh.middle(cell, k);
      const Point2 first = middles[k] - mesh.position(cell, k);
      const Point2 second = mesh.position(cell, (k + 1) % 4) - middles[k];
      const double length = norm(first) + norm(second);
      extent[k % 2] += length / 2;
      wall.longest_edge = std::max(wall.longest_edge, length);
      wall.turn = std::max(wall.turn, 2 * std::abs(angle_between(first, second)));
    }
    for (unsigned int k = 0; k < 2; ++k) {
      const double depth = norm(middles[k + 2] - middles[k]);
      walls[strips.of_cell[c][k]].thickness += depth;
      walls[strips.of_cell[c][k]].area += depth * extent[k];
    }
  }
  return walls;
}

/// The largest distance between two vertices, or nearly that.
double diameter_of(const Mesh &mesh)
{
  Point2 center;
  for (const MeshCell &cell : mesh.cells)
    for (unsigned int k = 0; k < 4; ++k)
      center = center + 0.25 / static_cast<double>(mesh.cells.size()) * mesh.position(cell, k);
  double radius = 0;
  for (const MeshCell &cell : mesh.cells)
    for (unsigned int k = 0; k < 4; ++k)
      radius = std::max(radius, norm(mesh.position(cell, k) - center));
  return 2 * radius;
}

/// The stiffness at rest would do with fewer cells, but a wall that bends or buckles would not.
void divide_wall(const WallPart &wall, const double diameter, const MeshPurposes &purposes,
                 const unsigned int strip, Strips &strips)
{
  const double length = wall.area / wall.thickness;
  const bool is_major = length > diameter / 23;
  double n = std::min(
    std::ceil(length / (2.47 * wall.thickness)),
    std::max(is_major ? 2. : 1., std::ceil((purposes.buckling ? 7.47 : 4.47) * length / diameter)));
  n = std::max({n, std::ceil(2.03 * length / diameter), std::ceil(wall.turn / largest_turn)});
  // One cubic cell overestimates a plastic moment by 4 %, and two cells by 1 %.
  if (purposes.plastic_flow)
    n = std::max({n, std::ceil(4.47 * length / diameter),
                  length < 1.03 * wall.thickness && length > diameter / 47 ? 2. : 1.});
  const bool is_slender = length > 5.3 * n * wall.thickness;
  if (is_slender)
    n = std::max(n, std::ceil(wall.turn / largest_slender_turn));
  strips.divide(strip, static_cast<unsigned int>(n));

  // Near its ends, the stress in a wall changes within a thickness or two.
  if (is_slender && is_major && wall.turn < largest_slender_turn) {
    const double end = 2.3 * wall.thickness / length;
    std::vector<double> &cuts = strips.cuts[strip];
    for (double &cut : cuts)
      cut = end + (1 - 2 * end) * cut;
    cuts.insert(cuts.begin(), end);
    cuts.push_back(1 - end);
  }
}
} // namespace

Geometry draft_from_blocks(Mesh blocks, const Resolution &resolution)
{
  Strips strips(blocks);
  const std::vector<WallPart> walls = measure(blocks, strips);
  if (const std::optional<double> size = resolution.cell_size()) {
    const auto parts = [&](const unsigned int strip) {
      return std::ceil(walls[strip].longest_edge / *size * (1 - 1e-6));
    };
    double n_cells = 0;
    for (const auto &[first, second] : strips.of_cell)
      n_cells += parts(first) * parts(second);
    resolution.check_size(n_cells);
    for (unsigned int strip = 0; strip < walls.size(); ++strip)
      strips.divide(strip, static_cast<unsigned int>(
                             std::max(parts(strip), std::ceil(walls[strip].turn / largest_turn))));
    strips.cut(blocks);
    return resolution.finish(std::move(blocks));
  }
  const double diameter = diameter_of(blocks);
  for (unsigned int strip = 0; strip < walls.size(); ++strip)
    divide_wall(walls[strip], diameter, resolution.purposes, strip, strips);
  strips.cut(blocks);
  return resolution.draft(std::move(blocks));
}
} // namespace cswp::internal
