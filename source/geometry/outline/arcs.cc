#include "geometry/outline/arcs.h"

namespace cswp::internal
{
namespace
{
/// How far a point beside an arc lies from it, to first order.
double distance(const Curve &arc, const Point2 point)
{
  const Point2 chord = arc.to - arc.from;
  const Point2 a = point - arc.from;
  return std::abs(std::sin(arc.turn / 2) * dot(a, point - arc.to) -
                  std::cos(arc.turn / 2) * cross(chord, a)) /
         norm(chord);
}

void append_part(const std::function<Point2(double)> &curve, const double from, const double to,
                 const unsigned int depth, std::vector<Curve> &sides)
{
  const double half = (from + to) / 2;
  Curve arc = {curve(from), curve(to)};
  arc.turn = 2 * angle_between(curve(half) - arc.from, arc.to - curve(half));
  const double length = norm(arc.to - arc.from);
  const bool fits = std::abs(arc.turn) <= 12 * radians_per_degree &&
                    std::max(distance(arc, curve((from + half) / 2)),
                             distance(arc, curve((half + to) / 2))) <= 1e-4 * length;
  // Where the curve halts or has a cusp, no arc ever fits.
  if (depth == 10 || !(norm(curve(half) - arc.from) + length > 0) || (length > 0 && fits)) {
    arc.turn = fits && std::abs(arc.turn) > 1e-6 ? arc.turn : 0;
    sides.push_back(arc);
    return;
  }
  append_part(curve, from, half, depth + 1, sides);
  append_part(curve, half, to, depth + 1, sides);
}
} // namespace

void append_arc(const Curve &arc, std::vector<Curve> &sides)
{
  const auto n =
    static_cast<unsigned int>(std::max(1., std::ceil(std::abs(arc.turn) / (pi / 2) - 1e-3)));
  for (unsigned int k = 0; k < n; ++k)
    sides.push_back({k == 0 ? arc.from : arc.at(double(k) / n),
                     k + 1 == n ? arc.to : arc.at(double(k + 1) / n), arc.turn / n});
}

void append_curve(const std::function<Point2(double)> &curve, const double from, const double to,
                  std::vector<Curve> &sides)
{
  append_part(curve, from, to, 0, sides);
}

std::vector<Curve> spline_through(const std::vector<Point2> &points, const bool is_closed,
                                  const std::optional<Point2> first_direction,
                                  const std::optional<Point2> last_direction)
{
  const std::size_t n = points.size();
  const auto chord = [&](const std::size_t k) { return points[(k + 1) % n] - points[k % n]; };

  // The equations for a continuous curvature have a dominant diagonal, so each sweep halves the
  // error.
  std::vector<Point2> slopes(n);
  for (unsigned int sweep = 0; sweep < 60; ++sweep)
    for (std::size_t k = 0; k < n; ++k) {
      const double before = is_closed || k > 0 ? 1 / norm(chord(k + n - 1)) : 0;
      const double after = is_closed || k + 1 < n ? 1 / norm(chord(k)) : 0;
      const std::optional<Point2> given = before == 0  ? first_direction
                                          : after == 0 ? last_direction
                                                       : std::nullopt;
      slopes[k] = given ? unit_vector(*given)
                        : 0.5 / (before + after) *
                            (before * (3 * before * chord(k + n - 1) - slopes[(k + n - 1) % n]) +
                             after * (3 * after * chord(k) - slopes[(k + 1) % n]));
    }

  std::vector<Curve> sides;
  for (std::size_t k = 0; k + (is_closed ? 0 : 1) < n; ++k) {
    const Point2 start = norm(chord(k)) * slopes[k];
    const Point2 end = norm(chord(k)) * slopes[(k + 1) % n];
    const Curve cubic = {points[k], points[(k + 1) % n], 0, 0.5 * (start - end),
                         chord(k) - 0.5 * (start + end)};
    append_curve([&](const double u) { return cubic.at(u); }, 0, 1, sides);
  }
  return sides;
}
} // namespace cswp::internal
