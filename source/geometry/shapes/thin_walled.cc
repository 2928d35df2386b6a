#include "base/limits.h"
#include "geometry/mesh/overlap.h"
#include "geometry/meshers/wall_mesher.h"
#include "geometry/shapes/point_lists.h"
#include "parameters/parameter_store.h"

namespace cswp::internal
{
namespace
{
class ThinWalled : public GeometrySource
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_text("Centerline", "The middle of the wall as x, y; x, y; ... with sharp "
                                          "corners. It is closed if it ends where it starts.");
    parameters.declare_number("Thickness", "The thickness of the wall.",
                              Parameters::Range::positive);
    parameters.declare_number(
      "Corner radius",
      "The inner radius of each corner. With 0 the corners are sharp on both faces.",
      Parameters::Range::non_negative, 0.);
    declare_layers(parameters, "from left to right when looking along the Centerline");
  }

  explicit ThinWalled(const Parameters &parameters)
    : wall{read_points(parameters, "Centerline", parameters.text("Centerline")), false,
           parameters.number("Thickness"), parameters.number("Corner radius"),
           read_layers(parameters)},
      place(parameters.store().describe("Centerline"))
  {
    std::vector<Point2> &points = wall.centerline;
    if (points.size() < 2)
      parameters.refuse("Centerline", "it has fewer than 2 different points. Give at least 2.");
    if (points.size() > limits::n_polygon_vertices)
      parameters.refuse("Centerline", "the limit is " + std::to_string(limits::n_polygon_vertices) +
                                        " points. Remove some.");
    wall.is_closed = norm(points.back() - points[0]) <= smallest_gap * size_of(points);
    if (wall.is_closed)
      points.pop_back();
    drop_points_on_lines();
    if (wall.corner_radius > 0 && wall.corner_radius < Wall::smallest_radius * wall.thickness)
      parameters.refuse("Corner radius", "the corners are too small to mesh. Give 0.");
    for (std::size_t k = 0; k < points.size(); ++k)
      if (std::abs(wall.turn_at(k)) > pi - 1e-3)
        parameters.refuse("Centerline",
                          "it turns back on itself at " + point_text(points[k]) +
                            ". Draw a hem with two corners, more than the Thickness apart.");
    for (std::size_t k = 0; k < wall.n_segments(); ++k)
      check_segment(parameters, k, (k + 1) % points.size());
  }

  Geometry create(Resolution &resolution) const override
  {
    resolution.require_basis("lagrange");
    resolution.wants_release_1_0("thin-walled shape");
    check_crossings();
    return mesh_wall(wall, resolution);
  }

private:
  /// Such a point would only take room from the corners beside it.
  void drop_points_on_lines()
  {
    std::vector<Point2> kept;
    for (std::size_t k = 0, n = wall.centerline.size(); k < n; ++k)
      if (std::abs(wall.turn_at(k)) > 1e-9 || (!wall.is_closed && (k == 0 || k + 1 == n)))
        kept.push_back(wall.centerline[k]);
    wall.centerline = kept;
  }

  void check_segment(const Parameters &parameters, const std::size_t from,
                     const std::size_t to) const
  {
    const double length = norm(wall.centerline[to] - wall.centerline[from]);
    const std::string segment = "the segment from " + point_text(wall.centerline[from]) + " to " +
                                point_text(wall.centerline[to]);
    const double first = std::tan(wall.turn_at(from) / 2);
    const double second = std::tan(wall.turn_at(to) / 2);
    const double largest_radius =
      length / (std::abs(first) + std::abs(second)) - wall.thickness / 2;
    // Miters that lean the same way leave both faces their length.
    if (wall.corner_radius == 0 &&
        length - std::abs(first + second) * wall.thickness / 2 < 1e-6 * wall.thickness)
      parameters.refuse("Thickness", "the wall is too thick for the corners of " + segment +
                                       ". Keep it below " +
                                       to_text(2 * length / std::abs(first + second), 6) +
                                       ", lengthen that segment, or use Shape = polygon.");
    if (wall.corner_radius > 0 && wall.corner_radius > largest_radius + 1e-4 * wall.thickness)
      parameters.refuse(
        "Corner radius",
        "the corners do not fit on " + segment + ". " +
          (largest_radius > 0
             ? "This key is their inner radius; give at most " + to_text(largest_radius, 6) + "."
             : "Lengthen that segment, or give a smaller Thickness."));
  }

  /// Walls that only touch stay apart, as those of a folded sheet do.
  void check_crossings() const
  {
    const std::vector<Stretch> stretches = stretches_of(wall);
    std::vector<Facets> parts;
    for (const Stretch &stretch : stretches) {
      const auto n =
        static_cast<unsigned int>(1 + std::abs(stretch.left.turn) / (5 * radians_per_degree));
      for (unsigned int k = 0; k < n; ++k) {
        parts.emplace_back(4, 1, [&](const Point2 p) { return stretch.at({p.x, (k + p.y) / n}); });
        parts.back().is_on_boundary = true;
      }
    }
    if (const std::optional<Overlap> overlap = find_overlap(parts);
        overlap && overlap->area > 1e-3 * wall.thickness * wall.thickness)
      throw InputError(place + ": the wall runs into itself at " + point_text(overlap->place) +
                       ". Keep its parts at least one Thickness apart, or close the line at its "
                       "first point. For walls that branch, use Shape = polygon.");
  }

  Wall wall;
  std::string place;
};

const Registration<GeometrySource, ThinWalled> thin_walled_registration(
  "thin-walled", "A wall of constant thickness along a line, such as a cold-formed or wound "
                 "profile. It keeps the coordinates of its points and is not centered.");
} // namespace
} // namespace cswp::internal
