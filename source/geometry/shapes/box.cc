#include "geometry/meshers/release_1_0.h"
#include "geometry/meshers/wall_mesher.h"

namespace cswp::internal
{
namespace
{
class Box : public GeometrySource
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    declare_extent(parameters);
    parameters.declare_number("Thickness", "The thickness of the walls.",
                              Parameters::Range::positive);
    parameters.declare_number("Corner radius",
                              "The inner radius of each corner; the outer radius is larger by the "
                              "Thickness. With 0 the corners are sharp inside and outside.",
                              Parameters::Range::non_negative, 0.);
    declare_layers(parameters, "from the inside out");
  }

  explicit Box(const Parameters &parameters)
    : thickness(parameters.number("Thickness")), hole{parameters.number("Width") / 2 - thickness,
                                                      parameters.number("Height") / 2 - thickness},
      radius(parameters.number("Corner radius")), layers(read_layers(parameters))
  {
    if (std::min(hole.x, hole.y) <= 1e-9 * thickness)
      parameters.refuse("Thickness",
                        "the walls are too thick for the section. Keep Thickness below half of "
                        "Width and of Height, or use Shape = rectangle.");
    if (radius > std::min(hole.x, hole.y) + 1e-5 * thickness)
      parameters.refuse("Corner radius",
                        "the corners do not fit. This key is their inner radius; give at most " +
                          to_text(std::min(hole.x, hole.y), 6) + ".");
    if (radius > 0 && radius < Wall::smallest_radius * thickness)
      parameters.refuse("Corner radius", "the corners are too small to mesh. Give 0.");
  }

  Geometry create(Resolution &resolution) const override
  {
    resolution.require_basis("lagrange");
    if (resolution.wants_release_1_0(radius > 0 ? "box with a Corner radius" : ""))
      return mesh_box_as_release_1_0(hole, thickness, layers, resolution);
    const double x = hole.x + thickness / 2;
    const double y = hole.y + thickness / 2;
    return mesh_wall({{{x, -y}, {x, y}, {-x, y}, {-x, -y}}, true, thickness, radius, layers},
                     resolution);
  }

private:
  double thickness;
  Point2 hole; ///< The half width and half height of the hole.
  double radius;
  std::vector<double> layers;
};

const Registration<GeometrySource, Box>
  box_registration("box", "A rectangular tube, optionally in layers.");
} // namespace
} // namespace cswp::internal
