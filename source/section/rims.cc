#include "section/rims.h"

namespace cswp::internal
{
namespace
{
/// Four points on each edge, from its corner on.
QuadratureRule rim_rule(const unsigned int n_corners)
{
  const std::vector<Point2> corners = n_corners == 3
                                        ? std::vector<Point2>{{0, 0}, {1, 0}, {0, 1}}
                                        : std::vector<Point2>{{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  QuadratureRule rule;
  for (unsigned int k = 0; k < n_corners; ++k)
    for (const double share : {0., 0.25, 0.5, 0.75})
      rule.points.push_back((1 - share) * corners[k] + share * corners[(k + 1) % n_corners]);
  rule.weights.assign(rule.points.size(), 1);
  return rule;
}
} // namespace

std::vector<BodyCell> tabulate_rims(const ReferenceSection &section, const Units &units,
                                    const std::size_t first_cell, const std::size_t end_cell)
{
  const Tabulator tabulator(section.space, rim_rule);
  std::vector<BodyCell> rims;
  for (std::size_t c = first_cell; c < end_cell; ++c) {
    const SpaceCell &cell = section.space.cells[c];
    const Material *const material = section.region_of(cell).material.get();
    if (with_history(*material) == nullptr)
      continue;
    const CellTable all = tabulator(cell);
    const double largest = max_norm(all.weights.data(), all.weights.size());
    BodyCell &rim = rims.emplace_back(BodyCell{{all.nodes, {}, {}, {}}, material, {}, {}});
    for (std::size_t q = 0; q < all.points.size(); ++q)
      // Where the parametrization is nearly singular, so are the strains.
      if (all.weights[q] > 0.1 * largest) {
        rim.table.shapes.insert(rim.table.shapes.end(), &all.shape(q, 0),
                                &all.shape(q, 0) + all.nodes.size());
        rim.table.points.push_back(all.points[q]);
        rim.table.weights.push_back(all.weights[q]);
        if (const auto axes = section.axes_at(cell, tabulator.rule(cell).points[q], all.points[q]))
          rim.axes.push_back(*axes);
      }
    rim.table.rescale(units.origin, units.length, units.area);
  }
  return rims;
}
} // namespace cswp::internal
