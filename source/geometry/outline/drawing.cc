#include "geometry/outline/drawing.h"

#include <cswp/base/errors.h>

#include "base/limits.h"
#include "base/strings.h"
#include "geometry/outline/loop_checks.h"
#include "geometry/shapes/point_lists.h"

#include <set>

namespace cswp::internal
{
namespace
{
/// Relative to the drawing's size. Coordinates with two decimals leave that in a square of 20.
constexpr double rounding_gap = 5e-4;

struct StrokeSide
{
  Curve curve;
  const Stroke *stroke;
};

using Ring = std::vector<StrokeSide>;

void reverse(Ring &ring)
{
  std::reverse(ring.begin(), ring.end());
  for (StrokeSide &side : ring)
    side.curve = side.curve.reversed();
}

Loop to_loop(const Ring &ring)
{
  Loop loop;
  for (const auto &[curve, stroke] : ring) {
    loop.push_back({curve.from});
    if (std::abs(curve.turn) > 1e-6)
      loop.back().arc_center = curve.center();
  }
  return loop;
}

/// Where two sides come closest.
Point2 meeting_point(const Curve &a, const Curve &b)
{
  Point2 best = {0.5, 0.5};
  for (double step = 1. / 64; step > 1e-10; step /= 4) {
    const Point2 center = best;
    for (int i = -32; i <= 32; ++i)
      for (int j = -32; j <= 32; ++j)
        if (const Point2 u = {std::clamp(center.x + i * step, 0., 1.),
                              std::clamp(center.y + j * step, 0., 1.)};
            norm(a.at(u.x) - b.at(u.y)) < norm(a.at(best.x) - b.at(best.y)))
          best = u;
  }
  return a.at(best.x);
}

class Joiner
{
public:
  Joiner(std::vector<Stroke> all, const std::string &path) : path(path), strokes(std::move(all))
  {
    std::vector<Point2> points;
    std::set<std::string> layers;
    for (const Stroke &stroke : strokes) {
      layers.insert(excerpt(stroke.layer));
      for (const Curve &side : stroke.sides)
        points.insert(points.end(), {side.from, side.to});
    }
    if (points.size() / 2 > limits::n_polygon_vertices)
      throw InputError(
        path + " has more than " + std::to_string(limits::n_polygon_vertices) +
        " lines and arcs, which is the limit. Keep only the section, or use a mesh file.");
    size = points.empty() ? 0 : size_of(points);
    if (!(size > 0 && std::isfinite(size)))
      throw InputError(path + " has no visible lines, arcs or curves in its model space. Draw the "
                              "outline with such entities; explode a region or a hatch first.");
    if (layers.size() > 1)
      layer_hint =
        " Or name the section's layers in Drawing layers; the drawing has the layers " +
        join({layers.begin(), std::next(layers.begin(), std::min<std::ptrdiff_t>(
                                                          std::ptrdiff_t(layers.size()), 12))}) +
        ".";
    drop_points_and_copies();
    pair_ends();
    follow_rings();
  }

  JoinedDrawing finish()
  {
    std::vector<SampledLoop> sampled;
    for (const Ring &ring : rings)
      sampled.emplace_back(to_loop(ring), rings[0][0].curve.from, size);
    for (std::size_t a = 0; a < rings.size(); ++a)
      for (std::size_t b = 0; b <= a; ++b)
        if (const auto sides = sampled[a].find_contact(sampled[b], smallest_gap)) {
          const StrokeSide &first = rings[a][sides->first];
          const StrokeSide &second = rings[b][sides->second];
          fail(*first.stroke, "crosses or touches " +
                                (first.stroke->line == second.stroke->line
                                   ? "itself or a copy"
                                   : "the " + second.stroke->kind + " of line " +
                                       std::to_string(second.stroke->line)) +
                                " at " + text(meeting_point(first.curve, second.curve)) +
                                ". Trim them there, and keep each hole clear of the outline.");
        }

    JoinedDrawing result = {{}, widest_gap / size};
    const Ring *outer = nullptr;
    for (std::size_t a = 0; a < rings.size(); ++a) {
      unsigned int depth = 0;
      for (std::size_t b = 0; b < rings.size(); ++b)
        depth += b != a && sampled[a].lies_inside(sampled[b]) ? 1 : 0;
      if (depth > 1 || (depth == 0 && outer != nullptr))
        fail(*rings[a][0].stroke,
             "is part of a loop, at " + text(rings[a][0].curve.from) + ", that lies " +
               (depth > 1 ? "within a hole"
                          : "apart from the loop at " + text(outer->front().curve.from)) +
               ". A section is one body, so remove any frame, other view or loose part.");
      outer = depth == 0 ? &rings[a] : outer;

      const Loop loop = to_loop(rings[a]);
      double turning = 0;
      for (std::size_t k = 0; k < loop.size(); ++k)
        turning += turn_at(loop, k) + rings[a][k].curve.turn;
      if ((turning > 0) != (depth == 0))
        reverse(rings[a]);
      std::vector<Loop> &loops = result.outline.loops;
      loops.insert(depth == 0 ? loops.begin() : loops.end(), to_loop(rings[a]));
    }
    return result;
  }

private:
  /// Without a coordinate's rounding.
  std::string text(const Point2 point) const
  {
    return point_text({std::abs(point.x) < 1e-8 * size ? 0 : point.x,
                       std::abs(point.y) < 1e-8 * size ? 0 : point.y});
  }

  [[noreturn]] void fail(const Stroke &stroke, const std::string &fault) const
  {
    throw InputError(path + ", line " + std::to_string(stroke.line) + ": this " + stroke.kind +
                     " " + fault + layer_hint);
  }

  /// Stroke k has the ends 2 k and 2 k + 1.
  Point2 end(const std::size_t k) const
  {
    return k % 2 == 0 ? strokes[k / 2].sides.front().from : strokes[k / 2].sides.back().to;
  }

  /// Leaves one side in each stroke. Drawings often hold one twice, as in a polyline over its own
  /// lines, which nobody sees.
  void drop_points_and_copies()
  {
    const double gap = 10 * smallest_gap * size;
    const auto is_same = [gap](const Curve &a, const Curve &b) {
      return norm(a.from - b.from) <= gap && norm(a.to - b.to) <= gap &&
             norm(a.at(0.5) - b.at(0.5)) <= gap;
    };
    std::vector<Stroke> kept;
    for (const Stroke &stroke : strokes)
      for (const Curve &side : stroke.sides)
        if (norm(side.to - side.from) > gap &&
            std::none_of(kept.begin(), kept.end(), [&](const Stroke &other) {
              return is_same(side, other.sides[0]) || is_same(side.reversed(), other.sides[0]);
            }))
          kept.push_back({{side}, stroke.kind, stroke.line, stroke.layer});
    strokes = std::move(kept);
  }

  /// The nearest first, so that strokes shorter than a gap keep their order.
  void pair_ends()
  {
    const std::size_t n = 2 * strokes.size();
    std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
    for (std::size_t a = 0; a < n; ++a)
      for (std::size_t b = 0; b < a; ++b)
        if (const double gap = norm(end(a) - end(b)); gap <= rounding_gap * size && a / 2 != b / 2)
          pairs.emplace_back(gap, a, b);
    std::sort(pairs.begin(), pairs.end());
    partners.assign(n, n);
    for (const auto &[gap, a, b] : pairs)
      if (partners[a] == n && partners[b] == n) {
        partners[a] = b;
        partners[b] = a;
        widest_gap = std::max(widest_gap, gap);
      }

    // The two loose ends that are closest most likely belong together.
    std::tuple<double, std::size_t, std::size_t> nearest = {HUGE_VAL, 0, 0};
    for (std::size_t a = 0; a < n; ++a)
      for (std::size_t b = 0; b < a && partners[a] == n; ++b)
        if (partners[b] == n)
          nearest = std::min(nearest, {norm(end(a) - end(b)), a, b});
    const auto [gap, a, b] = nearest;
    if (gap < HUGE_VAL && a / 2 == b / 2)
      fail(strokes[a / 2],
           "from " + text(end(b)) + " to " + text(end(a)) +
             " is not part of a closed loop. Remove it; it may be hidden under another line.");
    if (gap < HUGE_VAL)
      fail(strokes[a / 2],
           "leaves the outline open at " + text(end(a)) + ". The nearest loose end is " +
             to_text(gap, 3) + " away, at " + text(end(b)) + ", and only gaps up to " +
             to_text(rounding_gap * size, 2) +
             " are closed. Join the ends, or remove the lines that are not part of the outline.");
  }

  void follow_rings()
  {
    std::vector<bool> is_taken(strokes.size());
    for (std::size_t first = 0; first < strokes.size(); ++first) {
      Ring ring;
      for (std::size_t k = 2 * first; !is_taken[k / 2]; k = partners[k ^ 1U]) {
        is_taken[k / 2] = true;
        const Curve &side = strokes[k / 2].sides[0];
        ring.push_back({k % 2 == 0 ? side : side.reversed(), &strokes[k / 2]});
      }

      // An arc's ends come from rounded angles, so the end of a line takes precedence.
      for (std::size_t k = 0; k < ring.size(); ++k) {
        Curve &before = ring[k].curve;
        Curve &after = ring[(k + 1) % ring.size()].curve;
        const double share = (before.turn == 0) == (after.turn == 0) ? 0.5
                             : before.turn == 0                      ? 0
                                                                     : 1;
        before.to = after.from = before.to + share * (after.from - before.to);
      }
      if (ring.size() == 2 && ring[0].curve.turn == 0 && ring[1].curve.turn == 0)
        fail(*ring[0].stroke, "encloses no area, at " + text(ring[0].curve.from) + ". Remove it.");
      if (!ring.empty())
        rings.push_back(std::move(ring));
    }
  }

  std::string path;
  std::vector<Stroke> strokes;
  double size = 0;
  std::string layer_hint;
  std::vector<std::size_t> partners; ///< The end that each end is joined to.
  double widest_gap = 0;
  std::vector<Ring> rings;
};
} // namespace

JoinedDrawing join_strokes(std::vector<Stroke> strokes, const std::string &path)
{
  return Joiner(std::move(strokes), path).finish();
}
} // namespace cswp::internal
