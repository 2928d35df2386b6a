#include "analysis/cell_sampler.h"

#include <cswp/base/errors.h>

#include "base/strings.h"

namespace cswp::internal
{
namespace
{
/// A tabulator with the points moved toward the cell's center, by the fraction @p shrink of their
/// distance.
Tabulator tabulator_at(const Space &space, const std::vector<Point2> &on_square,
                       const std::vector<Point2> &on_triangle, const double shrink)
{
  return {space, [&](const unsigned int n_corners) {
            const Point2 center = n_corners == 3 ? Point2{1. / 3, 1. / 3} : Point2{0.5, 0.5};
            QuadratureRule rule = {n_corners == 3 ? on_triangle : on_square, {}};
            for (Point2 &point : rule.points) {
              if (!(point.x > -1e-9 && point.y > -1e-9 &&
                    (n_corners == 3 ? point.x + point.y : std::max(point.x, point.y)) < 1 + 1e-9))
                throw InputError("The point " + point_text(point) + " lies outside the unit " +
                                 (n_corners == 3 ? "triangle" : "square") +
                                 ". Give coordinates from 0 to 1.");
              point = point + shrink * (center - point);
            }
            rule.weights.assign(rule.points.size(), 1);
            return rule;
          }};
}
} // namespace

CellSampler::CellSampler(const Model &model, const std::vector<Point2> &on_square,
                         const std::vector<Point2> &on_triangle)
  : model(model), exact(tabulator_at(model.reference().space, on_square, on_triangle, 0)),
    inward(tabulator_at(model.reference().space, on_square, on_triangle, 0.2))
{
}

CellSample CellSampler::operator()(const std::size_t index) const
{
  const SpaceCell &cell = model.reference().space.cells[index];
  CellSample result = {index, cell, exact(cell), {}, {}, {}};
  CellTable &table = result.table;
  const CellTable nearby = inward(cell);
  result.points = table.points;
  result.jacobians = table.weights;
  for (std::size_t q = 0; q < table.points.size(); ++q) {
    // Where the parametrization is singular, the derivatives are those of the point nearby.
    if (!(table.weights[q] > 1e-3 * nearby.weights[q]))
      for (std::size_t i = 0; i < table.nodes.size(); ++i)
        std::copy_n(nearby.shape(q, i).begin(), 2,
                    table.shapes[q * table.nodes.size() + i].begin());
    if (const auto axes =
          model.reference().axes_at(cell, exact.rule(cell).points[q], table.points[q]))
      result.axes.push_back(*axes);
  }
  const Units &units = model.units();
  table.rescale(units.origin, units.length, units.area);
  if (model.elements().is_mixed(cell))
    result.gauss = model.gauss_cell(index);
  return result;
}

std::vector<Point2> unit_lattice(const unsigned int n_corners, const unsigned int n)
{
  if (n < 1 || n > 1000)
    throw InputError("A lattice cannot have " + std::to_string(n) +
                     " parts per side. Give 1 to 1000.");
  std::vector<Point2> points;
  for (unsigned int j = 0; j <= n; ++j)
    for (unsigned int i = 0; i <= n; ++i)
      points.push_back({double(i) / n * (n_corners == 3 ? 1 - double(j) / n : 1), double(j) / n});
  return points;
}
} // namespace cswp::internal
