#include "model/wall_sizes.h"

#include "discretization/boundary.h"

#include <numeric>

namespace cswp::internal
{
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
    for (const auto &[cell, side] : BoundaryPoints::find_sides(part))
      perimeter += lengths[cell][side];
    thickness = std::min(thickness, 2 * area / perimeter);
  }
}
} // namespace cswp::internal
