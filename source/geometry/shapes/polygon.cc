#include "base/limits.h"
#include "geometry/shapes/outline.h"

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
using Loop = std::vector<OutlineVertex>;

/// Relative to the outline's size. Points that are closer are one, and edges touch.
constexpr double smallest_gap = 1e-7;

class Polygon : public GeometrySource
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_text("Vertices", "The outline as x, y; x, y; ... in either direction.");
    parameters.declare_text("Holes", "Such lists, separated by |.");
  }

  explicit Polygon(const Parameters &parameters)
  {
    require_mesher(parameters);
    outline.push_back(read_loop(parameters, "Vertices", parameters.text("Vertices")));
    const std::string holes = parameters.has("Holes") ? parameters.text("Holes") : "";
    for (const std::string_view hole : split(holes, '|'))
      if (!hole.empty())
        outline.push_back(read_loop(parameters, "Holes", hole));

    for (std::size_t a = 0; a < outline.size(); ++a)
      for (std::size_t b = 0; b <= a; ++b) {
        check_edges(parameters, a, b);
        const std::string hole =
          "hole " + std::to_string(a) + ", at " + point_text(outline[a][0].point) + ", ";
        if (a > 0 && b == 0 && !lies_inside(a, 0))
          parameters.refuse("Holes", hole + "lies outside the outline. Move it inside.");
        if (b > 0 && b < a && (lies_inside(a, b) || lies_inside(b, a)))
          parameters.refuse("Holes", hole + "and hole " + std::to_string(b) +
                                       " lie one inside the other. Remove the inner one.");
      }
    for (Loop &loop : outline) {
      double turning = 0;
      for (std::size_t k = 0; k < loop.size(); ++k)
        turning += turn_at(loop, k);
      if ((turning > 0) != (&loop == outline.data()))
        std::reverse(loop.begin() + 1, loop.end());
    }
  }

  Geometry create(Resolution &resolution) const override
  {
    return mesh_outline(outline, resolution);
  }

private:
  Loop read_loop(const Parameters &parameters, const std::string &key, const std::string_view text)
  {
    Loop loop;

    for (const std::string_view entry : split(text, ';')) {
      if (entry.empty())
        continue;
      const auto parts = words(entry, " \t,()[]");
      if (parts.size() != 2 || !to_number(parts[0]) || !to_number(parts[1]))
        parameters.refuse(
          key,
          excerpt(entry) +
            " is not a point. Write x, y with decimal points, and a semicolon between points.");
      loop.push_back({{*to_number(parts[0]), *to_number(parts[1])}});
    }
    if (outline.empty() && !loop.empty()) {
      origin = loop[0].point;
      for (const OutlineVertex &vertex : loop)
        size = std::max(size, norm(vertex.point - origin));
    }
    // People repeat a point, and close a loop with its first one, perhaps with rounding.
    const auto same = [this](const OutlineVertex &a, const OutlineVertex &b) {
      return norm(a.point - b.point) <= smallest_gap * size;
    };
    loop.erase(std::unique(loop.begin(), loop.end(), same), loop.end());
    while (loop.size() > 1 && same(loop.back(), loop[0]))
      loop.pop_back();
    if (loop.size() < 3)
      parameters.refuse(key, "a loop has only " + std::to_string(loop.size()) +
                               " different points. Give at least 3.");
    n_vertices += loop.size();
    if (n_vertices > limits::n_polygon_vertices)
      parameters.refuse(key, "the limit is " + std::to_string(limits::n_polygon_vertices) +
                               " vertices. Drop some, or bring a mesh.");
    return loop;
  }

  BoostPoint scaled(const Loop &loop, const std::size_t k) const
  {
    const Point2 p = 1 / size * (loop[k % loop.size()].point - origin);
    return {p.x, p.y};
  }

  bool lies_inside(const std::size_t a, const std::size_t b) const
  {
    bg::model::ring<BoostPoint> ring;
    for (std::size_t k = 0; k <= outline[b].size(); ++k)
      ring.push_back(scaled(outline[b], k));
    return bg::within(scaled(outline[a], 0), ring);
  }

  void check_edges(const Parameters &parameters, const std::size_t a, const std::size_t b) const
  {
    using Segment = bg::model::segment<BoostPoint>;
    const Loop &first = outline[a];
    const Loop &second = outline[b];
    const auto name = [](const Loop &loop, const std::size_t k) {
      return point_text(loop[k].point) + " to " + point_text(loop[(k + 1) % loop.size()].point);
    };
    for (std::size_t i = 0; i < first.size(); ++i)
      for (std::size_t j = 0; j < second.size(); ++j) {
        const Segment edge(scaled(first, i), scaled(first, i + 1));
        const Segment other(scaled(second, j), scaled(second, j + 1));
        if (a == b && (i == j || (j + 1) % first.size() == i))
          continue;
        // An edge that follows this one may share a point with it, but not fold back over it.
        const bool follows = a == b && (i + 1) % first.size() == j;
        const double gap =
          follows ? std::min(bg::distance(other.second, edge), bg::distance(edge.first, other))
                  : bg::distance(edge, other);
        if (!(gap > smallest_gap))
          parameters.refuse(a == 0 ? "Vertices" : "Holes",
                            "the edges from " + name(first, i) + " and from " + name(second, j) +
                              " cross or touch. List the points in order around each loop, and "
                              "keep each hole apart and none outside.");
      }
  }

  Outline outline;
  std::size_t n_vertices = 0;
  Point2 origin;
  double size = 0;
};

const Registration<GeometrySource, Polygon>
  registration("polygon", "Any outline of straight edges, with holes.");
} // namespace
} // namespace cswp::internal
