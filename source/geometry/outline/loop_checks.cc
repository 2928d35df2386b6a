#include "geometry/outline/loop_checks.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/algorithms/distance.hpp>
#include <boost/geometry/algorithms/within.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/geometries/ring.hpp>
#include <boost/geometry/geometries/segment.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace cswp::internal
{
namespace
{
namespace bg = boost::geometry;
using BoostPoint = bg::model::point<double, 2, bg::cs::cartesian>;
using Segment = bg::model::segment<BoostPoint>;

/// Whether the boxes with the diagonals a-b and c-d are more than @p gap apart.
bool are_apart(const Point2 a, const Point2 b, const Point2 c, const Point2 d, const double gap)
{
  const Point2 offset = a + b - c - d;
  return std::abs(offset.x) > std::abs(a.x - b.x) + std::abs(c.x - d.x) + 2 * gap ||
         std::abs(offset.y) > std::abs(a.y - b.y) + std::abs(c.y - d.y) + 2 * gap;
}
} // namespace

SampledLoop::SampledLoop(const Loop &loop, const Point2 origin, const double size)
{
  for (std::size_t k = 0; k < loop.size(); ++k) {
    const Curve side = side_of(loop, k);
    const auto n = static_cast<unsigned int>(1 + std::abs(side.turn) / (2 * radians_per_degree));
    const auto at = [&](const unsigned int i) {
      return 1 / size * ((i == n ? side.to : side.at(double(i) / n)) - origin);
    };
    for (unsigned int i = 0; i < n; ++i) {
      chords.push_back(
        {at(i), at(i + 1), 0.13 * norm(at(i + 1) - at(i)) * std::abs(side.turn) / n, k});
      box.add(at(i));
    }
  }
}

std::optional<std::pair<std::size_t, std::size_t>>
SampledLoop::find_contact(const SampledLoop &other, const double gap) const
{
  if (are_apart(box.low, box.high, other.box.low, other.box.high, 1e-3))
    return {};
  const bool is_same = this == &other;
  const std::size_t n = chords.size();
  for (std::size_t i = 0; i < n; ++i)
    for (std::size_t j = 0; j < other.chords.size(); ++j) {
      const Chord &a = chords[i];
      const Chord &b = other.chords[j];
      const double least = gap + (is_same ? 0 : a.sagitta + b.sagitta);
      if (are_apart(a.from, a.to, b.from, b.to, least) || (is_same && (i == j || (j + 1) % n == i)))
        continue;
      // A chord that follows this one may share a point with it, but not fold back over it.
      const Segment first({a.from.x, a.from.y}, {a.to.x, a.to.y});
      const Segment second({b.from.x, b.from.y}, {b.to.x, b.to.y});
      const double distance =
        is_same && (i + 1) % n == j
          ? std::min(bg::distance(second.second, first), bg::distance(first.first, second))
          : bg::distance(first, second);
      if (!(distance > least))
        return std::pair(a.side, b.side);
    }
  return {};
}

bool SampledLoop::lies_inside(const SampledLoop &other) const
{
  if (are_apart(box.low, box.high, other.box.low, other.box.high, 0))
    return false;
  bg::model::ring<BoostPoint> ring;
  for (const Chord &chord : other.chords)
    ring.emplace_back(chord.from.x, chord.from.y);
  ring.push_back(ring.front());
  return bg::within(BoostPoint(chords[0].from.x, chords[0].from.y), ring);
}
} // namespace cswp::internal
