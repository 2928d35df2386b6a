#include "geometry/meshers/block.h"

#include "geometry/mesh/mesh.h"

namespace cswp::internal
{
namespace
{
Curve first_half(const Curve &curve)
{
  return {curve.from, curve.at(0.5), curve.turn / 2, 0.25 * curve.bow - 0.375 * curve.wave,
          0.125 * curve.wave};
}
} // namespace

Point2 Block::at(const Point2 unit) const
{
  const auto [u, v] = unit;
  return (1 - v) * sides[0].at(u) + u * sides[1].at(v) + v * sides[2].at(1 - u) +
         (1 - u) * sides[3].at(1 - v) -
         interpolate(4, {sides[0].from, sides[1].from, sides[2].from, sides[3].from}, unit);
}

double Block::least_sine() const
{
  const bool is_straight =
    std::all_of(sides.begin(), sides.end(), [](const Curve &side) { return side.is_straight(); });
  const unsigned int n = is_straight ? 1 : 4;
  double least = 1;
  for (unsigned int i = 0; i <= n; ++i)
    for (unsigned int j = 0; j <= n; ++j) {
      const double u = double(i) / n;
      const double v = double(j) / n;
      const Point2 twist = (sides[2].from - sides[3].from) - (sides[1].from - sides[0].from);
      const Point2 along_u = (1 - v) * sides[0].tangent(u) - v * sides[2].tangent(1 - u) +
                             sides[1].at(v) - sides[3].at(1 - v) - (sides[1].from - sides[0].from) -
                             v * twist;
      const Point2 along_v = u * sides[1].tangent(v) - (1 - u) * sides[3].tangent(1 - v) +
                             sides[2].at(1 - u) - sides[0].at(u) - (sides[3].from - sides[0].from) -
                             u * twist;
      least = -larger(-least, -cross(unit_vector(along_u), unit_vector(along_v)));
    }
  return least;
}

std::vector<Block> blocks_of(const std::vector<Curve> &sides)
{
  const std::size_t n = sides.size();
  if (n == 4)
    return {{{sides[0], sides[1], sides[2], sides[3]}}};
  // The centroid of the perimeter leaves no flat angles in a needle, as that of the area would.
  Point2 center;
  double perimeter = 0;
  for (const Curve &side : sides) {
    center = center + norm(side.to - side.from) * side.at(0.5);
    perimeter += norm(side.to - side.from);
  }
  center = 1 / perimeter * center;
  std::vector<Block> blocks;
  for (std::size_t k = 0; k < n; ++k) {
    const Curve out = first_half(sides[k]);
    const Curve in = first_half(sides[(k + n - 1) % n].reversed()).reversed();
    blocks.push_back({{out, {out.to, center}, {center, in.from}, in}});
  }
  return blocks;
}
} // namespace cswp::internal
