#include "model/wall_sizes.h"

#include "discretization/boundary.h"

#include <numeric>

namespace cswp::internal
{
namespace
{
/// The thickness of the thinnest wall of @p part: a stretch between two nearly parallel faces that
/// is at least three times as long as it is thick. Infinite if there is none.
double thinnest_wall(const Space &part, const std::vector<BoundaryPoints::Side> &sides)
{
  constexpr unsigned int n = 3;
  constexpr std::size_t most_rays = 1500;
  const std::vector<Point2> points = BoundaryPoints(part, sides, n).points;
  const std::size_t stride = 1 + sides.size() / most_rays;
  std::vector<std::pair<double, double>> faces; // The thickness and the length of a part of a face.
  for (std::size_t side = 0; side < sides.size(); side += stride) {
    // A ray goes into the material from the side's middle chord.
    const Point2 along = points[(n + 1) * side + 2] - points[(n + 1) * side + 1];
    const Point2 origin = points[(n + 1) * side + 1] + 0.5 * along;
    const Point2 inward = 1 / norm(along) * Point2{-along.y, along.x};
    std::pair<double, bool> nearest = {HUGE_VAL, false}; // With whether that face is parallel.
    for (std::size_t k = 0; k + 1 < points.size(); ++k) {
      const Point2 chord = points[k + 1] - points[k];
      const double slant = cross(inward, chord);
      if (k % (n + 1) == n || !(slant > 0))
        continue;
      const double distance = cross(points[k] - origin, chord) / slant;
      const double u = cross(points[k] - origin, inward) / slant;
      if (distance > 0 && u > -1e-9 && u < 1 + 1e-9)
        nearest = std::min(nearest, {distance, slant > 0.96 * norm(chord)});
    }
    if (nearest.second)
      faces.emplace_back(nearest.first, static_cast<double>(n * stride) * norm(along));
  }
  std::sort(faces.begin(), faces.end());
  double length = 0;
  for (const auto &[thickness, own_length] : faces) {
    length += own_length / 2;
    if (length >= 3 * thickness)
      return thickness;
  }
  return HUGE_VAL;
}
} // namespace

WallSizes::WallSizes(const ReferenceSection &section)
{
  Space part = section.space;
  const Tabulator inside(part,
                         [](const unsigned int n_corners) { return gauss_rule(n_corners, 3); });
  const Tabulator sides = on_sides(part, {0, 0.25, 0.5, 0.75, 1});
  for (const Region &region : section.regions) {
    part.cells.clear();
    std::copy_if(section.space.cells.begin(), section.space.cells.end(),
                 std::back_inserter(part.cells),
                 [&](const SpaceCell &cell) { return &section.region_of(cell) == &region; });
    double area = 0;
    std::vector<std::array<double, 4>> lengths;
    for (const SpaceCell &cell : part.cells) {
      const std::vector<Point2> points = sides(cell).points;
      std::array<double, 4> &own = lengths.emplace_back();
      for (std::size_t k = 0; k < points.size(); ++k)
        own[k / 5] += k % 5 == 0 ? 0 : norm(points[k] - points[k - 1]);
      const std::vector<double> weights = inside(cell).weights;
      const double own_area = std::accumulate(weights.begin(), weights.end(), 0.);
      area += own_area;
      cell_depth = std::max(cell_depth, (own[3] == 0 ? 2 : 1) * own_area / max_norm(own.data(), 4));
    }
    double perimeter = 0;
    const std::vector<BoundaryPoints::Side> boundary = BoundaryPoints::find_sides(part);
    for (const auto &[cell, side] : boundary)
      perimeter += lengths[cell][side];
    // Chords blur a curved wall's thickness, so the mean stands unless a wall is clearly thinner.
    const double mean = 2 * area / perimeter;
    const double thinnest = thinnest_wall(part, boundary);
    thickness = std::min(thickness, thinnest < 0.8 * mean ? thinnest : mean);
  }
}
} // namespace cswp::internal
