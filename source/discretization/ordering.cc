#include "discretization/ordering.h"

#include "discretization/reference_cell.h"

#include <numeric>

namespace cswp::internal
{
namespace
{
/// Larger spaces go to a solver with an ordering of its own.
constexpr std::size_t most_nodes_to_tune = 10'000;

/// For each node, how many outer nodes come before it.
struct Ranks
{
  /// By rising @p keys.
  template <typename Key>
  Ranks(const Space &space, const std::vector<bool> &is_inner, const std::vector<Key> &keys)
    : order(keys.size()), of_node(keys.size())
  {
    std::iota(order.begin(), order.end(), 0U);
    std::stable_sort(order.begin(), order.end(),
                     [&](const unsigned int a, const unsigned int b) { return keys[a] < keys[b]; });
    unsigned int n_outer = 0;
    for (const unsigned int node : order)
      of_node[node] = is_inner[node] ? n_outer : n_outer++;
    for (const SpaceCell &cell : space.cells) {
      auto &[low, high] = ranges.emplace_back(n_outer, 0);
      for (const unsigned int node : cell.nodes)
        if (!is_inner[node]) {
          low = std::min(low, of_node[node]);
          high = std::max(high, of_node[node]);
        }
      width = std::max(width, high - std::min(low, high));
    }
  }

  /// For each node, the middle of its neighbors' range. Sorting by that narrows the band.
  std::vector<double> middles(const Space &space) const
  {
    std::vector<std::pair<unsigned int, unsigned int>> reach(order.size(), {order.size(), 0});
    for (std::size_t c = 0; c < ranges.size(); ++c)
      for (const unsigned int node : space.cells[c].nodes)
        reach[node] = {std::min(reach[node].first, ranges[c].first),
                       std::max(reach[node].second, ranges[c].second)};
    std::vector<double> keys(order.size());
    for (std::size_t node = 0; node < keys.size(); ++node)
      keys[node] = reach[node].first + reach[node].second + 1e-9 * of_node[node];
    return keys;
  }

  std::vector<unsigned int> order;
  std::vector<unsigned int> of_node;
  /// The range of each cell's outer nodes.
  std::vector<std::pair<unsigned int, unsigned int>> ranges;
  unsigned int width = 0;
};

/// Cuthill-McKee suits walls and rings. On blocks, a sweep along an axis is twice as narrow.
std::vector<Ranks> first_guesses(const Space &space, const std::vector<bool> &is_inner,
                                 const double size)
{
  std::array<std::vector<std::pair<double, double>>, 2> sweeps;
  for (const Point2 node : space.nodes) {
    const Point2 offset = 0x1p24 / size * (node - space.nodes[0]);
    sweeps[0].emplace_back(std::round(offset.x), std::round(offset.y));
    sweeps[1].emplace_back(std::round(offset.y), std::round(offset.x));
  }
  std::vector<Ranks> guesses = {{space, is_inner, sweeps[0]}, {space, is_inner, sweeps[1]}};
  // A block that a sweep numbers as a square grid has nothing to gain.
  const double side = std::min(guesses[0].width, guesses[1].width) / (space.degree + 0.5);
  if (space.nodes.size() <= most_nodes_to_tune ||
      side * side > static_cast<double>(space.nodes.size()))
    guesses.emplace_back(space, is_inner, cuthill_mckee(space));
  return guesses;
}
} // namespace

std::vector<bool> find_inner_nodes(const Space &space)
{
  std::vector<unsigned int> n_cells(space.nodes.size());
  for (const SpaceCell &cell : space.cells)
    for (const unsigned int node : cell.nodes)
      ++n_cells[node];
  std::vector<bool> is_inner(n_cells.size());
  if (10 * static_cast<std::size_t>(std::count(n_cells.begin(), n_cells.end(), 1)) > n_cells.size())
    for (std::size_t node = 0; node < n_cells.size(); ++node)
      is_inner[node] = n_cells[node] == 1;
  return is_inner;
}

void renumber(Space &space)
{
  double size = 0;
  for (const Point2 node : space.nodes)
    size = std::max(size, norm(node - space.nodes[0]));
  if (!(size > 0 && std::isfinite(size)))
    return;

  const std::vector<bool> is_inner = find_inner_nodes(space);
  const std::vector<Ranks> guesses = first_guesses(space, is_inner, size);
  Ranks best = guesses[0];
  for (Ranks ranks : guesses)
    for (unsigned int pass = 0; pass < (space.nodes.size() <= most_nodes_to_tune ? 30 : 1);
         ++pass) {
      if (pass > 0)
        ranks = {space, is_inner, ranks.middles(space)};
      if (ranks.width < best.width)
        best = ranks;
    }

  // An inner node goes amid its cell's, in case it becomes a pin.
  std::vector<double> keys = best.middles(space);
  for (std::size_t node = 0; node < keys.size(); ++node)
    keys[node] = is_inner[node] ? keys[node] / 2 : best.of_node[node];
  const std::vector<unsigned int> order = Ranks(space, is_inner, keys).order;
  const std::vector<Point2> old = space.nodes;
  std::vector<unsigned int> number(order.size());
  for (unsigned int k = 0; k < order.size(); ++k) {
    number[order[k]] = k;
    space.nodes[k] = old[order[k]];
  }
  for (SpaceCell &cell : space.cells)
    for (unsigned int &node : cell.nodes)
      node = number[node];
  std::stable_sort(space.cells.begin(), space.cells.end(),
                   [](const SpaceCell &a, const SpaceCell &b) { return a.nodes[0] < b.nodes[0]; });
}
} // namespace cswp::internal
