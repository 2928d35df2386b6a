#include "geometry/meshers/release_1_0.h"

namespace cswp::internal
{
namespace
{
/// Positions along a wall's inner edge: even, or growing from a part of the thickness at each
/// end.
std::vector<double> divide(const double length, const double thickness,
                           const std::vector<double> &layers, const std::optional<double> &size)
{
  std::vector<double> result = {0};
  for (double step = size.value_or(std::min(thickness / (layers.size() > 2 ? 8 : 3), length / 4));
       result.back() < length / 2 * (1 - 1e-9);) {
    result.push_back(result.back() + step);
    step = size.value_or(std::min(2.5 * step, length / 4));
  }
  for (double &position : result)
    position *= length / 2 / result.back();
  for (std::size_t k = result.size() - 1; k-- > 0;)
    result.push_back(length - result[k]);
  return result;
}
} // namespace

Geometry mesh_box_as_release_1_0(const Point2 hole, const double thickness,
                                 const std::vector<double> &layers, const Resolution &resolution)
{
  const auto fan = [&](const double length) { return std::min(length / 2, thickness); };
  const std::optional<double> size = resolution.cell_size();
  if (size)
    resolution.check_size(4 * (hole.x + hole.y + thickness) / *size * std::ceil(thickness / *size));

  // Counter-clockwise from the lower right corner: the right, top, left and bottom walls.
  const std::vector<Point2> corners = {
    {hole.x, -hole.y}, {hole.x, hole.y}, {-hole.x, hole.y}, {-hole.x, -hole.y}};
  const std::array<Point2, 4> normals = {{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  const std::array<std::vector<double>, 2> stations = {divide(2 * hole.y, thickness, layers, size),
                                                       divide(2 * hole.x, thickness, layers, size)};
  const unsigned int n_around = 2 * (stations[0].size() + stations[1].size() - 2);

  Mesh mesh;
  unsigned int first_row = 0;
  for (unsigned int layer = 0; layer + 1 < layers.size(); ++layer) {
    const double depth = thickness * (layers[layer + 1] - layers[layer]);
    const auto n_through = static_cast<unsigned int>(std::ceil(
      depth /
        size.value_or(std::min(depth / 2, std::max(2 * std::min(hole.x, hole.y), thickness / 8))) -
      1e-9));
    unsigned int first_column = 0;
    for (unsigned int wall = 0; wall < 4; ++wall) {
      const std::vector<double> &along = stations[wall % 2];
      const unsigned int n = along.size() - 1;
      const Point2 tangent = normals[(wall + 1) % 4];
      add_block(mesh, 4 * layer + wall, n_through, n,
                [&](const unsigned int i, const unsigned int j) {
                  // The lines across the wall fan out from square to it to the miters.
                  const double lean = std::max(0., 1 - (along[n] - along[j]) / fan(along[n])) -
                                      std::max(0., 1 - along[j] / fan(along[n]));
                  const double outward = thickness * layers[layer] + depth * i / n_through;
                  return GridPoint{(first_row + i) * n_around + (first_column + j) % n_around,
                                   corners[wall] + along[j] * tangent +
                                     outward * (normals[wall] + lean * tangent)};
                });
      first_column += n;
    }
    first_row += n_through;
  }
  grade_toward(mesh, corners);

  Geometry geometry = resolution.finish(std::move(mesh));
  set_layer_regions(geometry, layers.size() - 1, 4);
  geometry.wall_angle = [](const unsigned int piece, Point2, Point2) {
    return pi / 2 * (piece % 4 + 1);
  };
  return geometry;
}
} // namespace cswp::internal
