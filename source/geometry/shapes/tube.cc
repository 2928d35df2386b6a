#include "base/limits.h"
#include "geometry/mesh/geometry_source.h"

namespace cswp::internal
{
namespace
{
Point2 polar(const double radius, const double angle)
{
  return {radius * std::cos(angle), radius * std::sin(angle)};
}

class Tube : public GeometrySource
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_number("Radius", "The outer radius.", Parameters::Range::positive);
    parameters.declare_number("Thickness", "The thickness of the wall.",
                              Parameters::Range::positive);
    declare_layers(parameters, "from the inside out");
  }

  explicit Tube(const Parameters &parameters) : radii(read_layers(parameters))
  {
    const double radius = parameters.number("Radius");
    const double thickness = parameters.number("Thickness");
    if (thickness >= radius)
      parameters.refuse("Thickness",
                        "the wall is too thick for the section. Keep it below Radius = " +
                          to_text(radius) + ", or use Shape = circle.");
    for (double &r : radii)
      r = radius - thickness * (1 - r);
  }

  Geometry create(Resolution &resolution) const override
  {
    // A small hole concentrates the shear stress around it.
    const auto through =
      static_cast<unsigned int>(std::clamp(std::ceil(radii[1] / radii[0] - 0.25), 1., 24.));
    unsigned int around = resolution.wants_nurbs() ? 32 : 24;
    // A cylinder buckles in up to sqrt(r / t) waves around.
    if (resolution.purposes.buckling)
      around *= static_cast<unsigned int>(
        std::clamp(std::ceil(std::sqrt(radii[0] / (radii.back() - radii[0])) /
                             (resolution.wants_nurbs() ? 4 : 5.5)),
                   1., 20.));
    // In a thin ring, the mixed element gives the same moments, and a worse first yield.
    resolution.flow_needs_mixed_cells = radii[0] < 0.8 * radii.back();
    const std::array<unsigned int, 2> n = resolution.cells({through, around});
    if (n[1] < 3)
      resolution.parameters().refuse(
        "Cells",
        "a tube needs at least 3 cells around. Give two numbers: through the wall, around.");
    resolution.check_size(double(n[0]) * n[1] * n_layers());
    Geometry geometry = resolution.wants_nurbs() ? splines(resolution, n) : mesh(resolution, n);
    geometry.wall_angle = [](unsigned int, Point2, const Point2 x) {
      return std::atan2(x.x, -x.y);
    };
    return geometry;
  }

private:
  unsigned int n_layers() const { return radii.size() - 1; }

  Geometry mesh(const Resolution &resolution, const std::array<unsigned int, 2> &n) const
  {
    Mesh mesh;
    mesh.chart = [](unsigned int, const Point2 p) { return polar(p.x, p.y); };
    for (unsigned int layer = 0; layer < n_layers(); ++layer)
      add_block(mesh, layer, n[0], n[1], [&](const unsigned int i, const unsigned int j) {
        return GridPoint{
          (layer * n[0] + i) * n[1] + j % n[1],
          {radii[layer] + (radii[layer + 1] - radii[layer]) * i / n[0], 2 * pi * j / n[1]}};
      });
    Geometry geometry = resolution.finish(std::move(mesh));
    set_layer_regions(geometry, n_layers(), 1);
    return geometry;
  }

  /// Up to four rational arcs a layer, which share the spans as evenly as they can.
  Geometry splines(Resolution &resolution, const std::array<unsigned int, 2> &n) const
  {
    resolution.bound_degree(2, limits::degree, resolution.degree(),
                            "a NURBS circle is at least quadratic.");
    const unsigned int n_arcs = std::min(n[1], 4U);
    std::vector<NurbsPatch> patches;
    std::vector<std::array<unsigned int, 2>> parts;
    for (unsigned int layer = 0; layer < n_layers(); ++layer)
      for (unsigned int arc = 0; arc < n_arcs; ++arc) {
        const unsigned int first = n[1] * arc / n_arcs;
        const unsigned int count = n[1] * (arc + 1) / n_arcs - first;
        const double half = pi * count / n[1];
        NurbsPatch &patch = patches.emplace_back();
        patch.basis[1] = {2, {0, 0, 0, 1, 1, 1}};
        for (unsigned int j = 0; j < 3; ++j)
          for (unsigned int i = 0; i < 2; ++i) {
            const Point2 p = polar(radii[layer + i], 2 * pi * first / n[1] + j * half);
            patch.points.push_back({p.x, p.y, j == 1 ? std::cos(half) : 1});
          }
        parts.push_back({n[0], count});
      }
    Geometry geometry = resolution.finish(std::move(patches), parts);
    set_layer_regions(geometry, n_layers(), n_arcs);
    return geometry;
  }

  std::vector<double> radii;
};

const Registration<GeometrySource, Tube> tube_registration("tube",
                                                           "A round tube, optionally in layers.");
} // namespace
} // namespace cswp::internal
