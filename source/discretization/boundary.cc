#include "discretization/boundary.h"

namespace cswp::internal
{
/// Below this a function vanishes but for rounding.
constexpr double least_value = 1e-13;

Tabulator on_sides(const Space &space, const std::vector<double> &places)
{
  return {space, [&](const unsigned int n_corners) {
            QuadratureRule rule = {{}, std::vector(n_corners * places.size(), 1.)};
            for (unsigned int side = 0; side < n_corners; ++side)
              for (const double u : places)
                rule.points.push_back((1 - u) * unit_corner(n_corners, side) +
                                      u * unit_corner(n_corners, side + 1));
            return rule;
          }};
}

std::vector<unsigned int> nodes_at(const CellTable &table, const std::size_t q)
{
  std::vector<unsigned int> nodes;
  for (std::size_t i = 0; i < table.nodes.size(); ++i)
    if (std::abs(table.shape(q, i)[2]) > least_value)
      nodes.push_back(table.nodes[i]);
  std::sort(nodes.begin(), nodes.end());
  return nodes;
}

std::vector<BoundaryPoints::Side> BoundaryPoints::find_sides(const Space &space)
{
  // Sides that meet have the same functions, also in splines and at hanging nodes.
  const Tabulator tabulator = on_sides(space, {0.43});
  std::vector<std::pair<std::vector<unsigned int>, Side>> sides;
  for (unsigned int c = 0; c < space.cells.size(); ++c) {
    const CellTable table = tabulator(space.cells[c]);
    for (unsigned int side = 0; side < table.points.size(); ++side)
      sides.emplace_back(nodes_at(table, side), Side{c, side});
  }
  std::sort(sides.begin(), sides.end(),
            [](const auto &a, const auto &b) { return a.first < b.first; });
  std::vector<Side> single;
  for (std::size_t k = 0; k < sides.size(); ++k)
    if ((k == 0 || sides[k - 1].first != sides[k].first) &&
        (k + 1 == sides.size() || sides[k + 1].first != sides[k].first))
      single.push_back(sides[k].second);
  return single;
}

BoundaryPoints::BoundaryPoints(const Space &space, const std::vector<Side> &sides,
                               const unsigned int n_parts)
  : n_parts(n_parts)
{
  std::vector<double> places;
  for (unsigned int k = 0; k <= n_parts; ++k)
    places.push_back(double(k) / n_parts);
  const Tabulator tabulator = on_sides(space, places);
  for (const auto &[cell, side] : sides) {
    const CellTable table = tabulator(space.cells[cell]);
    for (std::size_t q = side * places.size(); q < (side + 1) * places.size(); ++q) {
      points.push_back(table.points[q]);
      for (std::size_t i = 0; i < table.nodes.size(); ++i)
        if (const double weight = table.shape(q, i)[2]; std::abs(weight) > least_value)
          terms.push_back({table.nodes[i], weight});
      starts.push_back(terms.size());
    }
  }
}

Vector3 BoundaryPoints::interpolate(const std::size_t k, const double *const values) const
{
  Vector3 sum{};
  for (std::size_t i = starts[k]; i < starts[k + 1]; ++i)
    for (unsigned int c = 0; c < 3; ++c)
      sum[c] += terms[i].weight * values[3 * std::size_t(terms[i].node) + c];
  return sum;
}
} // namespace cswp::internal
