#include "geometry/mesh/join_patches.h"

#include <cswp/base/errors.h>

#include "base/components.h"

#include <limits>

namespace cswp::internal
{
namespace
{
/// It runs counter-clockwise around its patch.
struct PatchSide
{
  PatchSide(const NurbsPatch &patch, const unsigned int patch_index, const unsigned int which)
    : patch(&patch), patch_index(patch_index), direction(which % 2),
      is_far(which == 1 || which == 2), is_reversed(which >= 2)
  {
    const SplineBasis &basis = patch.basis[direction];
    const unsigned int across = is_far ? patch.basis[1 - direction].size() - 1 : 0;
    for (unsigned int k = 0; k < basis.size(); ++k)
      points.push_back(direction == 0 ? patch.index(k, across) : patch.index(across, k));
    for (const double knot : basis.knots) {
      const double fraction =
        (knot - basis.knots.front()) / (basis.knots.back() - basis.knots.front());
      knots.push_back(is_reversed ? 1 - fraction : fraction);
    }
    if (is_reversed) {
      std::reverse(points.begin(), points.end());
      std::reverse(knots.begin(), knots.end());
    }
  }

  Point2 control_point(const std::size_t k) const { return patch->position(points[k]); }
  double relative_weight(const std::size_t k, const std::size_t base) const
  {
    return patch->points[points[k]][2] / patch->points[points[base]][2];
  }

  Point2 at(const double fraction) const
  {
    const std::vector<double> &along = patch->basis[direction].knots;
    const double s =
      along.front() + (is_reversed ? 1 - fraction : fraction) * (along.back() - along.front());
    const double t =
      is_far ? patch->basis[1 - direction].knots.back() : patch->basis[1 - direction].knots.front();
    return patch->evaluate(direction == 0 ? Point2{s, t} : Point2{t, s});
  }

  /// By sampling ever more finely around the nearest point.
  double distance_to(const Point2 point) const
  {
    std::pair<double, double> best = {std::numeric_limits<double>::max(), 0.5};
    int n = 2 * static_cast<int>(points.size());
    for (double step = 0.5 / n; step > 1e-10; step /= 4, n = 4) {
      const double center = best.second;
      for (int k = -n; k <= n; ++k) {
        const double fraction = std::clamp(center + k * step, 0., 1.);
        best = std::min(best, {norm(at(fraction) - point), fraction});
      }
    }
    return best.first;
  }

  bool box_holds(const Point2 point, const double tolerance) const
  {
    std::array<bool, 4> reached{};
    for (std::size_t k = 0; k < points.size(); ++k) {
      const Point2 offset = control_point(k) - point;
      reached = {reached[0] || offset.x > -tolerance, reached[1] || offset.x < tolerance,
                 reached[2] || offset.y > -tolerance, reached[3] || offset.y < tolerance};
    }
    return reached[0] && reached[1] && reached[2] && reached[3];
  }

  const NurbsPatch *patch;
  unsigned int patch_index;
  unsigned int direction;
  bool is_far;
  bool is_reversed;
  bool is_free = true;
  std::vector<unsigned int> points;
  std::vector<double> knots;
};

/// Whether two sides are one curve with the same functions. Neighbors pass it in opposite senses.
bool conform(const PatchSide &a, const PatchSide &b, const double tolerance)
{
  const std::size_t last = a.points.size() - 1;
  if (a.points.size() != b.points.size())
    return false;
  for (std::size_t k = 0; k <= last; ++k)
    if (norm(a.control_point(k) - b.control_point(last - k)) > tolerance ||
        std::abs(a.relative_weight(k, 0) - b.relative_weight(last - k, last)) > 1e-6)
      return false;
  return std::equal(a.knots.begin(), a.knots.end(), b.knots.rbegin(),
                    [](const double s, const double t) { return std::abs(s + t - 1) < 1e-6; });
}

void check_free_sides(const std::vector<PatchSide> &sides, const double tolerance,
                      const std::string &source)
{
  for (const PatchSide &a : sides)
    for (const double fraction : {0.13, 0.47, 0.89}) {
      const Point2 point = a.at(fraction);
      for (const PatchSide &b : sides)
        if (a.is_free && b.is_free && &a != &b && b.box_holds(point, tolerance) &&
            b.distance_to(point) < tolerance)
          throw InputError(source + ": patches " + std::to_string(a.patch_index + 1) + " and " +
                           std::to_string(b.patch_index + 1) + " meet at " + point_text(point) +
                           " but do not conform, or overlap. Give a shared side the same ends, "
                           "knots and weights in both patches, and set Cells to a single number.");
    }
}
} // namespace

std::vector<std::vector<unsigned int>> join_patches(const std::vector<NurbsPatch> &patches,
                                                    const std::string &source)
{
  std::vector<unsigned int> first = {0};
  std::vector<PatchSide> sides;
  double size = 0;
  for (unsigned int p = 0; p < patches.size(); ++p) {
    first.push_back(first.back() + patches[p].points.size());
    for (unsigned int which = 0; which < 4; ++which)
      sides.emplace_back(patches[p], p, which);
    for (unsigned int k = 0; k < patches[p].points.size(); ++k)
      size = std::max(size, norm(patches[p].position(k) - patches[0].position(0)));
  }
  const double tolerance = 1e-8 * size;

  Components nodes(first.back());
  Components bodies(patches.size());
  for (PatchSide &a : sides) {
    const std::size_t last = a.points.size() - 1;
    const bool is_point = std::all_of(a.points.begin(), a.points.end(), [&](const unsigned int k) {
      return norm(a.patch->position(k) - a.control_point(0)) < tolerance;
    });
    for (PatchSide *b = sides.data(); a.is_free && b <= &a; ++b)
      if (b == &a ? is_point : !is_point && b->is_free && conform(a, *b, tolerance)) {
        for (std::size_t k = 0; k <= last; ++k)
          nodes.join(first[a.patch_index] + a.points[k],
                     first[b->patch_index] + b->points[is_point ? 0 : last - k]);
        bodies.join(a.patch_index, b->patch_index);
        a.is_free = b->is_free = false;
      }
  }
  check_free_sides(sides, tolerance, source);

  std::vector<std::vector<unsigned int>> result(patches.size());
  std::vector<unsigned int> number(first.back());
  unsigned int n_nodes = 0;
  for (unsigned int p = 0; p < patches.size(); ++p) {
    if (bodies.find(p) != 0)
      throw InputError(source + ": patch " + std::to_string(p + 1) + ", at " +
                       point_text(patches[p].position(0)) +
                       ", is not connected to patch 1 along any sides. Let the patches share whole "
                       "sides; a single point does not join them.");
    for (unsigned int k = first[p]; k < first[p + 1]; ++k) {
      number[k] = nodes.find(k) == k ? n_nodes++ : number[nodes.find(k)];
      result[p].push_back(number[k]);
    }
  }
  return result;
}
} // namespace cswp::internal
