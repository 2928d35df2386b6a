#include "discretization/extremes.h"

#include "discretization/cell_table.h"

namespace cswp::internal
{
std::vector<Point2> find_extremes(const Space &space)
{
  const Tabulator corners(space, [](const unsigned int n_corners) {
    return n_corners == 3
             ? QuadratureRule{{{0, 0}, {1, 0}, {0, 1}}, {1, 1, 1}}
             : QuadratureRule{{{0, 0}, {1, 0}, {0, 1}, {1, 1}, {.5, 0}, {0, .5}, {.5, 1}, {1, .5}},
                              std::vector(8, 1.)};
  });
  constexpr unsigned int n = 64;
  std::array<Point2, n> directions;
  for (unsigned int k = 0; k < n; ++k)
    directions[k] = {std::cos(2 * pi * k / n), std::sin(2 * pi * k / n)};
  std::vector<Point2> extremes(n, corners(space.cells[0]).points[0]);
  for (const SpaceCell &cell : space.cells)
    for (const Point2 point : corners(cell).points)
      for (unsigned int k = 0; k < n; ++k)
        if (dot(point - extremes[k], directions[k]) > 0)
          extremes[k] = point;
  return extremes;
}
} // namespace cswp::internal
