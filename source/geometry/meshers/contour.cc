#include "geometry/meshers/contour.h"

#include "geometry/meshers/ties.h"

namespace cswp::internal
{
namespace
{
/// A vertex that turns by more is a corner for certain.
constexpr double corner_turn = 25.3 * radians_per_degree;

struct RankedPlace
{
  double rank;
  double s;
};
} // namespace

Contour::Contour(const Loop &whole) : starts{0}
{
  Loop loop;
  for (std::size_t k = 0, n = whole.size(); k < n; ++k)
    if (whole[k].arc_center || whole[(k + n - 1) % n].arc_center ||
        std::abs(turn_at(whole, k)) > 1e-9)
      loop.push_back(whole[k]);
  for (std::size_t k = 0, n = loop.size(); k < n; ++k) {
    sides.push_back(side_of(loop, k));
    starts.push_back(starts.back() + norm(sides.back().tangent(0)));
    const std::optional<Point2> &before = loop[(k + n - 1) % n].arc_center;
    is_joint.push_back(
      !(before && loop[k].arc_center && norm(*before - *loop[k].arc_center) < 1e-9));
  }
}

std::pair<std::size_t, double> Contour::locate(double s) const
{
  s -= length() * std::floor(s / length());
  const std::size_t k =
    std::upper_bound(starts.begin() + 1, starts.end() - 1, s) - starts.begin() - 1;
  return {k, (s - starts[k]) / (starts[k + 1] - starts[k])};
}

Point2 Contour::at(const double s) const
{
  const auto [k, u] = locate(s);
  return sides[k].at(u);
}

std::vector<double> Contour::corners() const
{
  std::vector<double> places;
  for (std::size_t k = 0, n = sides.size(); k < n; ++k) {
    const Curve &before = sides[(k + n - 1) % n];
    if (is_joint[k] && std::max({std::abs(angle_between(before.tangent(1), sides[k].tangent(0))),
                                 std::abs(before.turn), std::abs(sides[k].turn)}) > corner_turn)
      places.push_back(starts[k]);
  }
  return places;
}

std::vector<double> Contour::joints(const double from, const double to) const
{
  constexpr double margin = 1e-11;
  std::vector<double> places;
  auto [k, u] = locate(from);
  for (double s = from - u * (starts[k + 1] - starts[k]); s < to - margin;
       k = (k + 1) % sides.size()) {
    if (s > from + margin && is_joint[k])
      places.push_back(s);
    s += starts[k + 1] - starts[k];
  }
  return places;
}

std::vector<double> Contour::farthest_from(const Point2 center) const
{
  std::vector<RankedPlace> places;
  for (const double s : joints(-1e-9, length() - 1e-9))
    places.push_back({-norm(at(s) - center), s});
  std::vector<double> result;
  if (const auto classes = classes_by_rank(places); !classes.empty())
    for (const RankedPlace &place : classes[0])
      result.push_back(place.s);
  return result;
}

template <typename Visit>
void Contour::integrate(double from, const double to, const Visit &visit) const
{
  std::vector<double> ends = joints(from, to);
  ends.push_back(to);
  for (const double end : ends) {
    for (const auto &[x, weight] :
         {std::pair(-std::sqrt(0.6), 5.), {0., 8.}, {std::sqrt(0.6), 5.}}) {
      const double s = from + (1 + x) / 2 * (end - from);
      const auto [k, u] = locate(s);
      visit(s, weight / 18 * (end - from), sides[k].at(u), unit_vector(sides[k].tangent(u)));
    }
    from = end;
  }
}

Curve Contour::between(const double from, const double to) const
{
  Curve curve = {at(from), at(to)};
  if (joints(from, to).empty()) {
    const std::size_t k = locate((from + to) / 2).first;
    curve.turn = sides[k].turn * (to - from) / (starts[k + 1] - starts[k]);
    return curve;
  }

  // The first two moments of the offset from the chord give the two coefficients.
  const Point2 chord = curve.to - curve.from;
  double area = 0;
  integrate(from, to,
            [&](const double s, const double ds, const Point2 point, const Point2 tangent) {
              const double u = (s - from) / (to - from);
              const Point2 offset = ds / (to - from) * (point - curve.from - u * chord);
              curve.bow = curve.bow + 6 * offset;
              curve.wave = curve.wave + 30 * (2 * u - 1) * offset;
              area += ds / 2 * cross(point - curve.from, tangent);
            });
  // Between a cubic and its chord lies the area bow x lever.
  const Point2 lever = 1. / 6 * chord + 1. / 30 * curve.wave;
  if (norm(chord) > 0.3 * (to - from))
    curve.bow = curve.bow - (area - cross(curve.bow, lever)) / dot(lever, lever) * left_of(lever);
  return curve;
}

double Contour::deviation(const double from, const double to, const Curve &curve) const
{
  double largest = 0;
  const auto compare = [&](const double s, auto...) {
    const double u = (s - from) / (to - from);
    largest = larger(largest, std::abs(cross(unit_vector(curve.tangent(u)), at(s) - curve.at(u))));
  };
  for (const double s : joints(from, to))
    compare(s);
  integrate(from, to, compare);
  return largest;
}

std::vector<double> Contour::breaks(const double from, const double to) const
{
  std::vector<double> places = joints(from, to);
  if (places.empty())
    return {(from + to) / 2};
  places.insert(places.begin(), from);
  places.push_back(to);

  // A side that is much longer than most was drawn as a line, beside the samples of a curve.
  std::vector<RankedPlace> by_length;
  for (std::size_t k = 0; k + 1 < places.size(); ++k)
    by_length.push_back({places[k] - places[k + 1], places[k]});
  std::vector<RankedPlace> sorted = by_length;
  std::sort(sorted.begin(), sorted.end(),
            [](const RankedPlace &a, const RankedPlace &b) { return a.rank > b.rank; });
  std::vector<double> result;
  if (sorted.back().rank < 3.3 * sorted[(sorted.size() - 1) / 2].rank &&
      -sorted.back().rank > 0.11 * (to - from)) {
    const std::vector<RankedPlace> longest = classes_by_rank(by_length)[0];
    for (const RankedPlace &side : longest)
      for (const double s : {side.s, side.s - side.rank})
        if (s > from + 1e-11 && s < to - 1e-11)
          result.push_back(s);
    return result;
  }

  // Else, as Douglas and Peucker do, the vertex that is farthest from the chord.
  const Point2 start = at(from);
  const Point2 chord = at(to) - start;
  std::vector<RankedPlace> by_distance;
  for (std::size_t k = 1; k + 1 < places.size(); ++k) {
    const Point2 offset = at(places[k]) - start;
    by_distance.push_back(
      {norm(chord) > 1e-9 ? -std::abs(cross(unit_vector(chord), offset)) : -norm(offset),
       places[k]});
  }
  const std::vector<RankedPlace> farthest = classes_by_rank(by_distance)[0];
  const auto [first, last] =
    std::minmax_element(farthest.begin(), farthest.end(),
                        [](const RankedPlace &a, const RankedPlace &b) { return a.s < b.s; });
  if (last->s - first->s < 0.21 * (to - from))
    return {(first->s + last->s) / 2};
  return {first->s, last->s};
}

std::pair<double, Point2> Contour::area() const
{
  double total = 0;
  Point2 moment;
  for (const Curve &side : sides) {
    const double triangle = cross(side.from, side.to) / 2;
    total += triangle;
    moment = moment + triangle / 3 * (side.from + side.to);
    if (std::abs(side.turn) > 1e-3) {
      // The circular segment, whose moment about its center is the chord cubed over 12.
      const Point2 chord = side.to - side.from;
      const double segment = dot(chord, chord) / 8 * (side.turn - std::sin(side.turn)) /
                             std::pow(std::sin(side.turn / 2), 2);
      total += segment;
      moment = moment + segment * side.center() - dot(chord, chord) / 12 * left_of(chord);
    }
  }
  return {total, 1 / total * moment};
}

double Contour::distance_along(const Point2 origin, const Point2 direction) const
{
  double nearest = HUGE_VAL;
  for (const Curve &side : sides) {
    const Point2 along = side.to - side.from;
    const double slant = cross(direction, along);
    const double distance = cross(side.from - origin, along) / slant;
    const double u = cross(side.from - origin, direction) / slant;
    if (slant > 0 && distance > 0 && u > -1e-9 && u < 1 + 1e-9)
      nearest = std::min(nearest, distance);
  }
  return nearest;
}
} // namespace cswp::internal
