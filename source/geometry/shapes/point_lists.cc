#include "geometry/shapes/point_lists.h"

#include "base/limits.h"
#include "base/strings.h"

namespace cswp::internal
{
namespace
{
/// Entries of @p n numbers each, between semicolons.
std::vector<Vector3> read_entries(const Parameters &parameters, const std::string &key,
                                  const std::string_view text, const std::size_t n)
{
  std::vector<Vector3> entries;
  for (const std::string_view entry : split(text, ';')) {
    if (entry.empty())
      continue;
    const auto parts = words(entry, " \t,()[]");
    if (parts.size() != n ||
        !std::all_of(parts.begin(), parts.end(),
                     [](const std::string_view part) { return to_number(part).has_value(); }))
      parameters.refuse(
        key,
        excerpt(entry) +
          (n == 2
             ? " is not a point. Write x, y with decimal points, and a semicolon between points." +
                 std::string(key == "Holes" && parts.size() == 3 ? " Circles go in Round holes."
                                                                 : "")
             : " is not a circle. Write x, y, radius with decimal points, and a semicolon between "
               "circles."));
    std::transform(parts.begin(), parts.end(), entries.emplace_back().begin(),
                   [](const std::string_view part) { return *to_number(part); });
  }
  return entries;
}
} // namespace

std::vector<Point2> read_all_points(const Parameters &parameters, const std::string &key,
                                    const std::string_view text)
{
  std::vector<Point2> points;
  for (const Vector3 &entry : read_entries(parameters, key, text, 2))
    points.push_back({entry[0], entry[1]});
  return points;
}

std::vector<Point2> read_points(const Parameters &parameters, const std::string &key,
                                const std::string_view text, const double size)
{
  std::vector<Point2> points = read_all_points(parameters, key, text);
  const double gap = smallest_gap * (size > 0 ? size : size_of(points));
  points.erase(std::unique(points.begin(), points.end(),
                           [gap](const Point2 a, const Point2 b) { return norm(a - b) <= gap; }),
               points.end());
  return points;
}

std::vector<Disc> read_discs(const Parameters &parameters, const std::string &key)
{
  std::vector<Disc> discs;
  std::string text = parameters.has(key) ? parameters.text(key) : "";
  std::replace(text.begin(), text.end(), '|', ';'); // '|' separates circles too, as in Holes.
  for (const auto &[x, y, radius] : read_entries(parameters, key, text, 3)) {
    if (!(radius > 0))
      parameters.refuse(key, "the circle at " + point_text({x, y}) + " has the radius " +
                               to_text(radius) + ". Give a positive radius.");
    discs.push_back({{x, y}, radius});
  }
  if (discs.size() > limits::n_polygon_circles)
    parameters.refuse(key, "the limit is " + std::to_string(limits::n_polygon_circles) +
                             " circles. Remove some, or use a mesh file.");
  return discs;
}

double size_of(const std::vector<Point2> &points)
{
  double size = 0;
  for (const Point2 point : points)
    size = std::max(size, norm(point - points[0]));
  return size;
}
} // namespace cswp::internal
