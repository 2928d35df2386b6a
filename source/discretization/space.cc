#include "discretization/space.h"

#include "discretization/reference_cell.h"

#include <numeric>

namespace cswp::internal
{
namespace
{
unsigned int bandwidth(const Space &space, const std::vector<unsigned int> &number)
{
  unsigned int width = 0;
  for (const SpaceCell &cell : space.cells) {
    const auto [low, high] = std::minmax_element(
      cell.nodes.begin(), cell.nodes.end(),
      [&](const unsigned int a, const unsigned int b) { return number[a] < number[b]; });
    width = std::max(width, number[*high] - number[*low]);
  }
  return width;
}

/// Numbers the nodes by rising @p key.
template <typename Key>
std::vector<unsigned int> number_by(const Space &space, const Key &key)
{
  std::vector<std::pair<decltype(key(Point2())), unsigned int>> order;
  for (const Point2 node : space.nodes)
    order.emplace_back(key(node), order.size());
  std::sort(order.begin(), order.end());
  std::vector<unsigned int> number(order.size());
  for (unsigned int k = 0; k < order.size(); ++k)
    number[order[k].second] = k;
  return number;
}

/// Cuthill-McKee suits walls and rings. On blocks, a sweep along an axis is twice as narrow.
void renumber(Space &space)
{
  double size = 0;
  for (const Point2 node : space.nodes)
    size = std::max(size, norm(node - space.nodes[0]));
  const auto rounded = [&](const Point2 p) {
    const Point2 offset = 0x1p24 / size * (p - space.nodes[0]);
    return std::pair(std::round(offset.x), std::round(offset.y));
  };

  std::vector<unsigned int> best(space.nodes.size());
  std::iota(best.begin(), best.end(), 0U);
  if (!(size > 0 && std::isfinite(size)))
    return;
  for (const std::vector<unsigned int> &number :
       {number_by(space, rounded),
        number_by(space,
                  [&](const Point2 p) { return std::pair(rounded(p).second, rounded(p).first); }),
        cuthill_mckee(space)})
    if (bandwidth(space, number) < bandwidth(space, best))
      best = number;

  const std::vector<Point2> old = space.nodes;
  for (std::size_t k = 0; k < old.size(); ++k)
    space.nodes[best[k]] = old[k];
  for (SpaceCell &cell : space.cells)
    for (unsigned int &node : cell.nodes)
      node = best[node];
  std::stable_sort(space.cells.begin(), space.cells.end(),
                   [](const SpaceCell &a, const SpaceCell &b) { return a.nodes[0] < b.nodes[0]; });
}
} // namespace

void SpaceCell::add(const unsigned int node, const unsigned int k, const double factor,
                    const unsigned int n_polynomials)
{
  const std::size_t row = std::find(nodes.begin(), nodes.end(), node) - nodes.begin();
  if (row == nodes.size()) {
    nodes.push_back(node);
    extraction.resize(nodes.size() * n_polynomials);
  }
  extraction[row * n_polynomials + k] += factor;
}

Space make_space(const Geometry &geometry)
{
  Space space;
  if (const auto *const mesh = std::get_if<Mesh>(&geometry.cells))
    space = lagrange_space(*mesh, geometry.degree);
  else if (const auto *const patches = std::get_if<std::vector<NurbsPatch>>(&geometry.cells))
    space = nurbs_space(*patches, geometry.source);
  else
    space = lagrange_space(*std::get<std::shared_ptr<const UserTriangulation>>(geometry.cells),
                           geometry.degree);
  renumber(space);
  return space;
}

} // namespace cswp::internal
