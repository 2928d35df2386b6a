#include "model/pins.h"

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
  const unsigned int d = farthest([&](const Point2 p) {
    return std::min({norm(p - space.nodes[a]), norm(p - space.nodes[b]), norm(p - space.nodes[c])});
  });
  Pins pins = {{}, 4 * units.length * units.length / units.area};
  for (unsigned int k = 0; k < pins.rows.size(); ++k)
    pins.rows[k] = 3 * std::array{a, b, c, d}[k / 3] + k % 3;
  return pins;
}
} // namespace cswp::internal
