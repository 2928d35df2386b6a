#include "geometry/meshers/boundary.h"

#include "geometry/meshers/ties.h"

#include <Eigen/LU>
#include <boost/math/quadrature/gauss.hpp>

#include <utility>

// The thresholds are odd numbers, so that no common shape lies on one.

namespace cswp::internal
{
namespace
{
/// How far an edge may turn around the material, and around a hole or in a fillet.
constexpr double convex_turn = 97 * radians_per_degree;
constexpr double concave_turn = 52 * radians_per_degree;
/// How far a cubic may stray from the vertices that it replaces, over the wall's thickness and
/// over the section's size.
constexpr double wall_tolerance = 5e-3;
constexpr double size_tolerance = 7e-4;
/// The allowed relative error of the area and its moments.
constexpr double moment_tolerance = 1.1e-3;
/// The least angle between a line to a foot and the edges where it starts.
constexpr double cut_angle = 33 * radians_per_degree;

/// Where @p function changes from negative to positive.
template <typename Function>
double bisect(double low, double high, const Function &function)
{
  for (unsigned int k = 0; k < 52; ++k)
    (function((low + high) / 2) < 0 ? low : high) = (low + high) / 2;
  return (low + high) / 2;
}

/// The integrals of (1, x, y) times itself over the sector between the origin and a curve.
Eigen::Matrix3d moments_of(const Curve &curve)
{
  using Rule = boost::math::quadrature::gauss<double, 10>;
  Eigen::Matrix3d sum = Eigen::Matrix3d::Zero();
  for (std::size_t k = 0; k < Rule::abscissa().size(); ++k)
    for (const double u : {(1 - Rule::abscissa()[k]) / 2, (1 + Rule::abscissa()[k]) / 2}) {
      const Point2 p = curve.at(u);
      Eigen::Matrix3d terms;
      terms << 1. / 2, p.x / 3, p.y / 3, p.x / 3, p.x * p.x / 4, p.x * p.y / 4, p.y / 3,
        p.x * p.y / 4, p.y * p.y / 4;
      sum += Rule::weights()[k] / 2 * cross(p, curve.tangent(u)) * terms;
    }
  return sum;
}

/// Merges the places on a loop that follow each other within @p radius.
std::vector<double> merge_near(std::vector<double> places, const double length, const double radius)
{
  for (double &s : places)
    s -= length * std::floor(s / length);
  std::sort(places.begin(), places.end());
  std::vector<std::pair<double, double>> runs;
  for (const double s : places)
    if (!runs.empty() && s - runs.back().second < radius)
      runs.back().second = s;
    else
      runs.emplace_back(s, s);
  if (runs.size() > 1 && runs[0].first + length - runs.back().second < radius) {
    runs[0].first = runs.back().first - length;
    runs.pop_back();
  }
  std::vector<double> merged;
  for (const auto &[first, last] : runs)
    merged.push_back((first + last) / 2);
  return merged;
}

/// Whether a contour is a circle, or a polygon that stands for one.
bool is_round(const Contour &contour)
{
  return 4 * pi * std::abs(contour.area().first) > (1 - 2e-3) * std::pow(contour.length(), 2);
}

/// The place on such a contour that lies in @p direction from its center.
double place_toward(const Contour &contour, const Point2 direction)
{
  const auto [area, center] = contour.area();
  const double sense = std::copysign(1., area);
  const double guess =
    sense * angle_between(contour.at(0) - center, direction) / (2 * pi) * contour.length();
  return bisect(guess - contour.length() / 8, guess + contour.length() / 8,
                [&, center = center](const double s) {
                  return sense * cross(direction, contour.at(s) - center);
                });
}
} // namespace

Boundary::Boundary(const Outline &outline, const Fidelity fidelity)
  : contours(outline.loops.begin(), outline.loops.end()),
    first_inclusion(outline.loops.size() - outline.n_inclusions), vertices(outline.loops.size())
{
  for (std::size_t loop = 0; loop < contours.size(); ++loop)
    for (const double s : contours[loop].corners())
      add_vertex(loop, s, true);
  seed();
  tolerance_factor = fidelity == Fidelity::stresses ? 0.25 : 1;
  follow_curves();
  while (fidelity != Fidelity::shape && tolerance_factor > 0.03 &&
         moment_error() > moment_tolerance) {
    tolerance_factor /= 2;
    follow_curves();
  }
}

double Boundary::moment_error() const
{
  Eigen::Matrix3d drawn = Eigen::Matrix3d::Zero();
  Eigen::Matrix3d followed = Eigen::Matrix3d::Zero();
  for (const Edge &edge : edges) {
    if (edge.loop >= first_inclusion)
      continue;
    const Contour &contour = contours[edge.loop];
    followed += moments_of(edge.curve);
    std::vector<double> ends = contour.joints(edge.from, edge.to);
    ends.push_back(edge.to);
    double from = edge.from;
    for (const double end : ends)
      drawn += moments_of(contour.between(std::exchange(from, end), end));
  }
  const Eigen::Matrix3d change = drawn.inverse() * (followed - drawn);
  return std::sqrt(std::abs((change * change).trace()));
}

void Boundary::seed()
{
  double area = 0;
  Point2 moment;
  for (std::size_t loop = 0; loop < first_inclusion; ++loop) {
    const auto [part, center] = contours[loop].area();
    area += part;
    moment = moment + part * center;
  }
  const Point2 centroid = 1 / area * moment;

  // A circle about the centroid has no direction of its own, and takes those of the outermost other
  // loop that has some.
  std::vector<Point2> directions;
  for (const Contour &contour : contours)
    if (directions.empty() && !is_round(contour))
      for (const double s :
           merge_near(contour.farthest_from(centroid), contour.length(), contour.length() / 41))
        directions.push_back(contour.at(s) - centroid);
  if (directions.empty()) {
    double farthest = 1e-4;
    for (const Contour &contour : contours)
      farthest = std::max(farthest, norm(contour.area().second - centroid));
    for (const Contour &contour : contours)
      if (const Point2 offset = contour.area().second - centroid;
          norm(offset) > (1 - 1e-8) * farthest)
        directions.push_back(offset);
  }
  if (directions.empty())
    directions = {contours[0].at(0) - centroid};

  for (std::size_t loop = 0; loop < contours.size(); ++loop) {
    const Contour &contour = contours[loop];
    if (!vertices[loop].empty())
      continue;
    std::vector<double> places;
    const Point2 offset = contour.area().second - centroid;
    if (!is_round(contour))
      places = contour.farthest_from(centroid);
    else
      for (const Point2 direction : norm(offset) > 1e-4 ? std::vector{offset} : directions)
        places.push_back(place_toward(contour, direction));
    places =
      merge_near(places, contour.length(), contour.length() / (is_round(contour) ? 1e6 : 41));
    if (places.size() == 1)
      places.push_back(is_round(contour)
                         ? place_toward(contour, contour.area().second - contour.at(places[0]))
                         : places[0]);
    for (const double s : places)
      add_vertex(loop, s, true);
  }
}

bool Boundary::follows_well(const Edge &edge) const
{
  const auto [left, right] = edge.curve.turns();
  // The cells of an inclusion halve its edges.
  if (!(left < convex_turn && right < (region_behind(edge) > 0 ? convex_turn : concave_turn)))
    return false;
  const Contour &contour = contours[edge.loop];
  if (contour.joints(edge.from, edge.to).empty())
    return true;
  double thickness = HUGE_VAL;
  for (const double u : {0.25, 0.5, 0.75})
    for (const Contour &other : contours)
      thickness =
        std::min(thickness, other.distance_along(edge.curve.at(u),
                                                 unit_vector(left_of(edge.curve.tangent(u)))));
  return contour.deviation(edge.from, edge.to, edge.curve) <
         tolerance_factor * std::min(wall_tolerance * thickness, size_tolerance);
}

void Boundary::follow_curves()
{
  make_edges();
  for (bool has_feet = false;;) {
    // The inner side of a bend leads, and the outer one follows through the feet.
    std::vector<const Edge *> concave;
    std::vector<const Edge *> others;
    for (const Edge &edge : edges)
      if (!follows_well(edge)) {
        const auto [left, right] = edge.curve.turns();
        (right > 0.1 * left || left > 1.1 * pi ? concave : others).push_back(&edge);
      }
    if (concave.empty() && !std::exchange(has_feet, true)) {
      add_feet();
      continue;
    }
    if (concave.empty() && others.empty())
      return;
    for (const Edge *const edge : concave.empty() ? others : concave)
      for (const double s : contours[edge->loop].breaks(edge->from, edge->to))
        add_vertex(edge->loop, s, true);
    make_edges();
    has_feet = false;
  }
}

void Boundary::split(const Splits &splits)
{
  for (const auto &[e, places] : splits) {
    // Among the places near each end, the innermost is used.
    std::array<double, 2> margins{};
    for (const double u : places)
      for (const unsigned int end : {0, 1})
        if (const double margin = end == 0 ? u : 1 - u; margin < 0.5 + 1e-6)
          margins[end] = std::max(margins[end], margin);
    const Edge &edge = edges[e];
    for (const unsigned int end : {0, 1})
      if (const double u = std::max(margins[0], margins[1]) > 0.37 ? 0.5 : margins[end]; u > 0)
        add_vertex(edge.loop,
                   end == 0 ? edge.from + u * (edge.to - edge.from)
                            : edge.to - u * (edge.to - edge.from),
                   true);
  }
  follow_curves();
}

void Boundary::add_vertex(const std::size_t loop, double s, const bool needs_feet)
{
  const double length = contours[loop].length();
  s -= length * std::floor(s / length);
  std::map<double, bool> &places = vertices[loop];
  for (const double copy : {s - length, s, s + length})
    if (const auto next = places.lower_bound(copy - 1e-10);
        next != places.end() && next->first < copy + 1e-10)
      return;
  places[s] = needs_feet;
}

void Boundary::make_edges()
{
  edges.clear();
  for (std::size_t loop = 0; loop < contours.size(); ++loop) {
    const auto first = static_cast<unsigned int>(edges.size());
    const std::map<double, bool> &places = vertices[loop];
    for (auto place = places.begin(); place != places.end(); ++place) {
      const bool is_last = std::next(place) == places.end();
      const double to =
        is_last ? places.begin()->first + contours[loop].length() : std::next(place)->first;
      edges.push_back({contours[loop].between(place->first, to), loop, place->first, to,
                       is_last ? first : static_cast<unsigned int>(edges.size() + 1)});
    }
  }
}

void Boundary::add_feet()
{
  std::vector<Foot> feet;
  for (const Edge &before : edges)
    if (const Edge &after = edges[before.end];
        std::exchange(vertices[after.loop].at(after.from), false))
      find_feet(before, after, feet);
  for (const std::vector<Foot> &tied : classes_by_rank(feet)) {
    std::map<std::size_t, std::vector<double>> places;
    double radius = tied[0].rank;
    for (const Foot &foot : tied)
      if (is_needed(foot)) {
        places[foot.loop].push_back(foot.s);
        radius = std::min(radius, foot.spacing);
      }
    for (const auto &[loop, on_loop] : places)
      for (const double s : merge_near(on_loop, contours[loop].length(), 0.19 * radius))
        add_vertex(loop, s, false);
  }
  make_edges();
}

void Boundary::find_feet(const Edge &before, const Edge &after, std::vector<Foot> &feet) const
{
  const Point2 vertex = after.curve.from;
  const double opening = pi - angle_between(before.curve.tangent(1), after.curve.tangent(0));
  const double spacing = std::min(before.to - before.from, after.to - after.from);

  // A foot is a point of another edge that is nearer than those beside it.
  std::vector<Foot> found;
  for (const Edge &edge : edges) {
    const Curve &curve = edge.curve;
    const auto slope = [&](const double u) { return dot(curve.at(u) - vertex, curve.tangent(u)); };
    const unsigned int n = curve.is_straight() ? 1 : 4;
    for (unsigned int k = 0; k < n && &edge != &before && &edge != &after; ++k) {
      if (!(slope(double(k) / n) < 0 && slope(double(k + 1) / n) >= 0))
        continue;
      const double u =
        n == 1 ? slope(0) / (slope(0) - slope(1)) : bisect(double(k) / n, double(k + 1) / n, slope);
      const Point2 line = curve.at(u) - vertex;
      const double angle = pi + angle_between(-1 * after.curve.tangent(0), line);
      if (u > 1e-7 && u < 1 - 1e-7 && cross(line, curve.tangent(u)) > 0 && angle > cut_angle &&
          angle < opening - cut_angle)
        found.push_back({norm(line), edge.loop, edge.from + u * (edge.to - edge.from), spacing,
                         opening > 247 * radians_per_degree});
    }
  }

  // Only from an inner corner or a fillet does a cut along a wall end in rectangles.
  const bool is_concave =
    opening > 1.05 * pi || std::max(before.curve.turns().second, after.curve.turns().second) > 0.1;
  unsigned int n_tried = 0;
  for (const std::vector<Foot> &tied : classes_by_rank(found)) {
    if (n_tried >= 8)
      break;
    n_tried += tied.size();
    for (const Foot &foot : tied) {
      const Point2 end = contours[foot.loop].at(foot.s);
      if ((is_concave || !runs_along_wall(vertex, end)) &&
          std::none_of(edges.begin(), edges.end(), [&](const Edge &edge) {
            const bool holds_foot =
              edge.loop == foot.loop && edge.from < foot.s && foot.s < edge.to;
            return !holds_foot && &edge != &before && &edge != &after &&
                   segments_meet(vertex, end, edge.curve.from, edge.curve.to);
          }))
        feet.push_back(foot);
    }
  }
}

bool Boundary::runs_along_wall(const Point2 from, const Point2 to) const
{
  double width = 0;
  for (const double side : {-1, 1}) {
    double distance = HUGE_VAL;
    for (const Contour &contour : contours)
      distance = std::min(distance, contour.distance_along(0.5 * (from + to),
                                                           side * unit_vector(left_of(to - from))));
    width += distance;
  }
  return norm(to - from) > 1.37 * width;
}

bool Boundary::is_needed(const Foot &foot) const
{
  const std::map<double, bool> &places = vertices[foot.loop];
  const double length = contours[foot.loop].length();
  const double s = foot.s - length * std::floor(foot.s / length);
  const auto next = places.upper_bound(s);
  const double to = next == places.end() ? places.begin()->first + length : next->first;
  const double from =
    next == places.begin() ? places.rbegin()->first - length : std::prev(next)->first;
  // A nearby vertex is used if the cut to it is not too slanted, unless many cuts would end at it.
  const double offset = std::min(s - from, to - s);
  return offset > (foot.is_of_corner ? 0.053 : 0.61) * foot.rank ||
         (offset > 0.43 * foot.spacing && to - from > 2.53 * foot.spacing);
}

Boundary::Splits Boundary::untangle() const
{
  Splits splits;
  for (std::size_t e = 0; e < edges.size(); ++e) {
    const Curve &curve = edges[e].curve;
    const Point2 chord = curve.to - curve.from;
    for (std::size_t k = 0; k < edges.size() && !curve.is_straight(); ++k) {
      if (k == e || k == edges[e].end)
        continue;
      const Curve &other = edges[k].curve;
      const double u = dot(other.from - curve.from, chord) / dot(chord, chord);
      const double offset = cross(chord, other.from - curve.from);
      if ((u > 0 && u < 1 &&
           offset * (1.21 * cross(chord, curve.at(u) - curve.from) - offset) > 0) ||
          (edges[k].end != e && segments_meet(curve.from, curve.to, other.from, other.to)))
        splits[e] = {0.5};
    }
  }
  return splits;
}
} // namespace cswp::internal
