#include "model/rims.h"

#include "discretization/boundary.h"

namespace cswp::internal
{
std::vector<BodyCell> tabulate_rims(const ReferenceSection &section, const Units &units,
                                    const std::size_t first_cell, const std::size_t end_cell)
{
  const Tabulator tabulator = on_sides(section.space, {0, 0.25, 0.5, 0.75});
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
