#include "geometry/mesh/geometry_source.h"

namespace cswp::internal
{
namespace
{
class Rectangle : public GeometrySource
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    declare_extent(parameters);
    declare_layers(parameters, "from the bottom up");
  }

  explicit Rectangle(const Parameters &parameters)
    : width(parameters.number("Width")), height(parameters.number("Height")),
      layers(read_layers(parameters))
  {
  }

  Geometry create(Resolution &resolution) const override
  {
    const unsigned int n_layers = layers.size() - 1;
    const std::array<unsigned int, 2> n = resolution.cells(default_cells(resolution.wants_nurbs()));
    resolution.check_size(double(n[0]) * n[1] * n_layers);
    const auto point = [&](const unsigned int layer, const double s, const double t) {
      return Point2{width * (s - 0.5),
                    height * ((1 - t) * layers[layer] + t * layers[layer + 1] - 0.5)};
    };

    Geometry geometry;
    if (resolution.wants_nurbs()) {
      std::vector<NurbsPatch> patches(n_layers);
      for (unsigned int layer = 0; layer < n_layers; ++layer)
        for (const Point2 p :
             {point(layer, 0, 0), point(layer, 1, 0), point(layer, 0, 1), point(layer, 1, 1)})
          patches[layer].points.push_back({p.x, p.y, 1});
      geometry = resolution.finish(patches, std::vector(n_layers, n));
    } else {
      Mesh mesh;
      for (unsigned int layer = 0; layer < n_layers; ++layer)
        add_block(mesh, layer, n[0], n[1], [&](const unsigned int i, const unsigned int j) {
          return GridPoint{(layer * n[1] + j) * (n[0] + 1) + i,
                           point(layer, double(i) / n[0], double(j) / n[1])};
        });
      geometry = resolution.finish(std::move(mesh));
    }
    set_layer_regions(geometry, n_layers, 1);
    return geometry;
  }

private:
  /// Torsion has a boundary layer at the short sides, whose share falls as the strip gets longer.
  std::array<unsigned int, 2> default_cells(const bool nurbs) const
  {
    const auto count = [nurbs](const double aspect) {
      return static_cast<unsigned int>(
        std::ceil(std::clamp(4 * std::sqrt(aspect), 2., 100.) * (nurbs ? 1.6 : 1)));
    };
    const unsigned int n_layers = layers.size() - 1;
    if (n_layers == 1)
      return {count(width / height), count(height / width)};
    return {2 * count(width / height), std::max(2U, 4 * count(height / width) / n_layers)};
  }

  double width;
  double height;
  std::vector<double> layers;
};

const Registration<GeometrySource, Rectangle>
  rectangle_registration("rectangle", "A solid rectangle, optionally in layers.");
} // namespace
} // namespace cswp::internal
