#include "base/limits.h"
#include "geometry/meshers/outline_mesher.h"
#include "geometry/outline/loop_checks.h"
#include "geometry/shapes/point_lists.h"

namespace cswp::internal
{
namespace
{
class Polygon : public GeometrySource
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_text("Vertices", "The outline as x, y; x, y; ... in either direction.");
    parameters.declare_text(
      "Holes", "The outline of each hole, written like Vertices. Separate the holes by |.");
    parameters.declare_number(
      "Corner radius",
      "The radius with which every corner is rounded, including the corners of the Holes.",
      Parameters::Range::non_negative, 0.);
    parameters.declare_text("Round holes", "Circular holes as x, y, radius; x, y, radius; ...");
    parameters.declare_text(
      "Round inclusions",
      "Filled circles as x, y, radius; x, y, radius; ... They must not contain a hole. The polygon "
      "is region 1, and the inclusions are regions 2, 3 and so on.");
  }

  explicit Polygon(const Parameters &parameters)
  {
    add_loop(parameters, "Vertices", parameters.text("Vertices"));
    const std::string holes = parameters.has("Holes") ? parameters.text("Holes") : "";
    for (const std::string_view hole : split(holes, '|'))
      if (!hole.empty())
        add_loop(parameters, "Holes", hole);
    check_loops(parameters, "");
    for (Loop &loop : outline.loops) {
      double turning = 0;
      for (std::size_t k = 0; k < loop.size(); ++k)
        turning += turn_at(loop, k);
      if ((turning > 0) != (&loop == outline.loops.data()))
        std::reverse(loop.begin() + 1, loop.end());
    }

    if (const double radius = parameters.number("Corner radius"); radius > 0) {
      round_loops(parameters, radius);
      check_loops(parameters, "Corner radius");
    }
    const std::size_t n_polygons = outline.loops.size();
    add_circles(parameters, "Round holes", "round hole ");
    outline.n_inclusions = add_circles(parameters, "Round inclusions", "inclusion ");
    if (outline.loops.size() > n_polygons)
      check_loops(parameters, "");
  }

  Geometry create(Resolution &resolution) const override
  {
    return mesh_outline(outline, resolution);
  }

private:
  /// How messages refer to a loop.
  struct Label
  {
    std::string key;
    std::string name;
    Point2 place;
    bool is_round = false;
  };

  void add_loop(const Parameters &parameters, const std::string &key, const std::string_view text)
  {
    std::vector<Point2> points = read_points(parameters, key, text, size);
    if (outline.loops.empty())
      size = size_of(points);
    // People close a loop with its first point, perhaps with rounding.
    while (points.size() > 1 && norm(points.back() - points[0]) <= smallest_gap * size)
      points.pop_back();
    if (points.size() < 3)
      parameters.refuse(key, "a loop has only " + std::to_string(points.size()) +
                               " different points. Give at least 3.");
    n_vertices += points.size();
    if (n_vertices > limits::n_polygon_vertices)
      parameters.refuse(key, "the limit is " + std::to_string(limits::n_polygon_vertices) +
                               " vertices. Remove some, or use a mesh file.");
    labels.push_back(
      {key, labels.empty() ? "the outline" : "hole " + std::to_string(labels.size()), points[0]});
    Loop &loop = outline.loops.emplace_back();
    for (const Point2 point : points)
      loop.push_back({point});
  }

  void round_loops(const Parameters &parameters, const double radius)
  {
    if (radius < 1e-5 * size)
      parameters.refuse("Corner radius", "the corners are too small to mesh. Give 0.");
    std::pair<double, Curve> tightest = {HUGE_VAL, {}};
    for (const Loop &loop : outline.loops)
      if (const auto [largest, side] = largest_corner_radius(loop); largest < tightest.first)
        tightest = {largest, side_of(loop, side)};
    if (radius > (1 + 1e-5) * tightest.first)
      parameters.refuse("Corner radius", "the corners do not fit on the edge from " +
                                           name_of(tightest.second) + ". Give at most " +
                                           to_text(tightest.first, 6) +
                                           ", or draw the corners beside short edges with points.");
    for (Loop &loop : outline.loops)
      loop = round_corners(loop, radius, 30 * smallest_gap * size);
  }

  std::size_t add_circles(const Parameters &parameters, const std::string &key,
                          const std::string &name)
  {
    const std::vector<Disc> discs = read_discs(parameters, key);
    for (std::size_t k = 0; k < discs.size(); ++k) {
      if (discs[k].radius < 1e-5 * size)
        parameters.refuse(key, "the circle at " + point_text(discs[k].center) +
                                 " is too small to mesh. Remove it.");
      outline.loops.push_back(circle_loop(discs[k].center, discs[k].radius));
      labels.push_back({key, name + std::to_string(k + 1), discs[k].center, true});
    }
    return discs.size();
  }

  static std::string name_of(const Curve &side)
  {
    return point_text(side.from) + " to " + point_text(side.to);
  }

  /// A fault is laid to @p cause, or else to the key of the later loop.
  void check_loops(const Parameters &parameters, const std::string &cause) const
  {
    std::vector<SampledLoop> loops;
    for (const Loop &loop : outline.loops)
      loops.emplace_back(loop, labels[0].place, size);
    for (std::size_t a = 0; a < loops.size(); ++a)
      for (std::size_t b = 0; b <= a; ++b) {
        const auto refuse = [&](const std::string &fault, const std::string &remedy) {
          parameters.refuse(cause.empty() ? labels[a].key : cause,
                            fault + (cause.empty() ? remedy : "Give a smaller radius."));
        };
        const auto subject = [&] {
          return labels[a].name + ", at " + point_text(labels[a].place) + ", ";
        };
        if (const auto sides = labels[a].is_round && a == b
                                 ? std::nullopt
                                 : loops[a].find_contact(loops[b], smallest_gap)) {
          if (labels[a].is_round)
            refuse(subject() + "crosses or touches " + labels[b].name + ". ",
                   "Leave a gap between them.");
          refuse("the edges from " + name_of(side_of(outline.loops[a], sides->first)) +
                   " and from " + name_of(side_of(outline.loops[b], sides->second)) +
                   " cross or touch. ",
                 "List the points in order around each loop, and keep the holes apart from each "
                 "other and inside the outline.");
        }
        if (a > 0 && b == 0 && !loops[a].lies_inside(loops[0]))
          refuse(subject() + "lies outside the outline. ", "Move it inside.");
        if (b > 0 && b < a && (loops[a].lies_inside(loops[b]) || loops[b].lies_inside(loops[a])))
          refuse(subject() + "and " + labels[b].name + " lie one inside the other. ",
                 "Remove the inner one, or use a mesh file.");
      }
  }

  Outline outline;
  std::vector<Label> labels;
  std::size_t n_vertices = 0;
  double size = 0;
};

const Registration<GeometrySource, Polygon>
  polygon_registration("polygon", "Any outline, with holes and round inclusions.");
} // namespace
} // namespace cswp::internal
