#include "model/overlap_check.h"

namespace cswp::internal
{
namespace
{
/// In inner units. Faces that only touch differ by the solver's tolerance.
constexpr double least_depth = 1e-7;

/// The fibers of a beam: the lines of flow of v + kappa x x.
struct Fibers
{
  Vector3 direction_at(const Vector3 &x) const { return plus(v, cross3(kappa, x)); }

  /// Where the fiber through @p x meets the plane through the origin with the last of @p axes as
  /// its normal, in the other two. Nothing if it does not pass that plane forward nearby.
  std::optional<Point2> project(const Vector3 &x, const Matrix3 &axes) const
  {
    const Vector3 w = direction_at(x);
    const Vector3 bend = cross3(kappa, w);
    const Vector3 twist = cross3(kappa, bend);
    const double k2 = inner(kappa, kappa);
    const Vector3 &normal = axes[2];
    double s = 0;
    for (unsigned int pass = 0; pass < 12; ++pass) {
      // By Rodrigues, the point at s is x + s w + b bend + c twist.
      const double a2 = k2 * s * s;
      const double a = std::sqrt(a2);
      const double b = s * s * (a2 < 1e-3 ? 0.5 - a2 / 24 + a2 * a2 / 720 : (1 - std::cos(a)) / a2);
      const double c =
        s * s * s * (a2 < 1e-3 ? 1. / 6 - a2 / 120 + a2 * a2 / 5040 : (a - std::sin(a)) / (a * a2));
      Vector3 y;
      for (unsigned int i = 0; i < 3; ++i)
        y[i] = x[i] + s * w[i] + b * bend[i] + c * twist[i];
      const Vector3 ahead = direction_at(y);
      const double step = -inner(y, normal) / inner(ahead, normal);
      if (!(inner(ahead, normal) > 0))
        return {};
      if (std::abs(step) < 1e-5)
        return Point2{inner(y, axes[0]) + step * inner(ahead, axes[0]),
                      inner(y, axes[1]) + step * inner(ahead, axes[1])};
      s += step;
    }
    return {};
  }

  /// Axes whose last is that of the helices, which all fibers pass alike unless they are circles.
  Matrix3 helix_axes() const
  {
    const double scale = std::copysign(1 / std::sqrt(inner(kappa, kappa)), inner(kappa, v));
    const Vector3 normal = {scale * kappa[0], scale * kappa[1], scale * kappa[2]};
    const double angle = std::atan2(normal[1], normal[0]);
    const Vector3 first = {-std::sin(angle), std::cos(angle), 0};
    return {first, cross3(normal, first), normal};
  }

  Vector3 v;
  Vector3 kappa;
};

/// Calls @p visit(first, second, fraction along the first) for each two chords that cross, until it
/// says true. Chord k joins the points k and k + 1 of a side with @p n_parts.
template <typename Visit>
void for_each_crossing(const std::vector<Point2> &points, const unsigned int n_parts,
                       const Visit &visit)
{
  // A sweep, in a direction that few walls are square to. Each chord covers a span of it.
  struct Span
  {
    double first;
    double last;
    std::size_t start;
  };
  std::vector<Span> spans;
  spans.reserve(points.size());
  for (std::size_t side = 0; side < points.size(); side += n_parts + 1)
    for (std::size_t k = side; k < side + n_parts; ++k) {
      const auto [first, last] =
        std::minmax({dot(points[k], {0.8, 0.6}), dot(points[k + 1], {0.8, 0.6})});
      spans.push_back({first, last, k});
    }
  std::sort(spans.begin(), spans.end(),
            [](const Span &a, const Span &b) { return a.first < b.first; });

  // The fraction of chord k at which the line of chord `line` cuts it; negative if it does not.
  const auto cut = [&](const std::size_t k, const std::size_t line) {
    const Point2 along = points[line + 1] - points[line];
    const double from = cross(along, points[k] - points[line]);
    const double to = cross(along, points[k + 1] - points[line]);
    return from * to < 0 &&
               std::min(from * from, to * to) > least_depth * least_depth * dot(along, along)
             ? from / (from - to)
             : -1;
  };
  for (auto a = spans.begin(); a != spans.end(); ++a)
    for (auto b = a + 1; b != spans.end() && b->first < a->last; ++b)
      if (const auto [first, second] = std::minmax(a->start, b->start);
          cut(first, second) >= 0 && cut(second, first) >= 0 &&
          visit(first, second, cut(first, second)))
        return;
}
} // namespace

OverlapCheck::OverlapCheck(const Space &space, const Units &units, const InitialStrains &initial)
  : OverlapCheck(space, BoundaryPoints::find_sides(space), units, initial)
{
}

OverlapCheck::OverlapCheck(const Space &space, const std::vector<BoundaryPoints::Side> &sides,
                           const Units &units, const InitialStrains &initial)
  : units(units),
    initial(initial), coarse{{space, sides, space.degree == 1 ? 1 : space.degree + 1}},
    fine{{space, sides, 5 * space.degree}}
{
  for (Sampling *const sampling : {&coarse, &fine}) {
    std::vector<Point2> points = sampling->points.points;
    for (Point2 &point : points)
      point = units.to_inner(point);
    for_each_crossing(points, sampling->points.n_parts,
                      [&](const std::size_t first, const std::size_t second, double) {
                        sampling->excused.emplace(first, second);
                        return false;
                      });
  }
}

std::optional<Point2> OverlapCheck::operator()(const Unknowns &unknowns) const
{
  return find(coarse, unknowns) ? find(fine, unknowns) : std::nullopt;
}

std::optional<Point2> OverlapCheck::find(const Sampling &sampling, const Unknowns &unknowns) const
{
  const std::vector<Point2> &at_rest = sampling.points.points;
  const auto [eps, kappa] = total_strains(initial, unknowns.strains());
  const Fibers fibers = {{eps[0], eps[1], 1 + eps[2]}, kappa};
  std::vector<Point2> points;
  points.reserve(at_rest.size());
  const auto project_onto = [&](const Matrix3 &axes) {
    points.clear();
    for (std::size_t k = 0; k < at_rest.size(); ++k) {
      const Vector3 u = sampling.points.interpolate(k, unknowns.values.data());
      const Point2 X = units.to_inner(at_rest[k]);
      const std::optional<Point2> point = fibers.project({X.x + u[0], X.y + u[1], u[2]}, axes);
      if (!point)
        return false;
      points.push_back(*point);
    }
    return true;
  };
  // Close to the center of curvature a fiber may miss the section's plane. If it has no pitch
  // either, the point has reached the axis, where the beam meets itself.
  if (!project_onto({{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}})) {
    const Point2 innermost = at_rest[points.size()];
    if (!(std::abs(inner(fibers.kappa, fibers.v)) > 1e-6) || !project_onto(fibers.helix_axes()))
      return innermost;
  }

  std::optional<Point2> place;
  for_each_crossing(points, sampling.points.n_parts,
                    [&](const std::size_t first, const std::size_t second, const double share) {
                      if (sampling.excused.count({first, second}) == 0)
                        place = at_rest[first] + share * (at_rest[first + 1] - at_rest[first]);
                      return place.has_value();
                    });
  return place;
}
} // namespace cswp::internal
