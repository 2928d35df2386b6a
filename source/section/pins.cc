#include "section/pins.h"

namespace cswp::internal
{
Pins choose_pins(const Space &space, const Measures &measures)
{
  const Units &units = measures.units;
  const auto farthest = [&](const std::function<double(Point2)> &distance) {
    std::pair<double, unsigned int> best = {-1, 0};
    for (unsigned int node = 0; node < space.nodes.size(); ++node)
      if (measures.node_moduli[node] >= 0.99 * units.modulus)
        best = std::max(
          best, {distance(space.nodes[node]) * std::sqrt(measures.node_supports[node]), node});
    return best.second;
  };
  const unsigned int a = farthest([&](const Point2 p) { return norm(p - units.origin); });
  const unsigned int b = farthest([&](const Point2 p) { return norm(p - space.nodes[a]); });
  const Point2 line = space.nodes[b] - space.nodes[a];
  const unsigned int c =
    farthest([&](const Point2 p) { return std::abs(cross(line, p - space.nodes[a])); });
  return {{3 * a, 3 * a + 1, 3 * a + 2, 3 * b, 3 * b + 1, 3 * b + 2, 3 * c, 3 * c + 1, 3 * c + 2},
          4 * units.length * units.length / units.area};
}
} // namespace cswp::internal
