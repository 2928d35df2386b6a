#include <cswp/geometry/shape.h>

#include "geometry/mesh/geometry_source.h"
#include "geometry/mesh/user_triangulation.h"

namespace cswp
{
using namespace internal;

namespace
{
/// A plugin's shape, in the form of the built-in ones.
class PluginShape : public GeometrySource
{
public:
  explicit PluginShape(std::unique_ptr<Shape> shape) : shape(std::move(shape)) {}

  Geometry create(Resolution &resolution) const override
  {
    resolution.require_basis("lagrange");
    resolution.take_cells_as_given();
    const auto triangulation = std::make_shared<dealii::Triangulation<2>>();
    shape->triangulate(*triangulation);
    if (!triangulation->all_reference_cells_are_hyper_cube())
      resolution.bound_degree(1, 2, 2, "the shape has triangles.");
    resolution.check_size(triangulation->n_active_cells());
    if (triangulation->n_active_cells() > 0)
      triangulation->refine_global(resolution.refinements());
    return to_geometry(triangulation, resolution.degree());
  }

private:
  std::unique_ptr<Shape> shape;
};
} // namespace

void register_plugin(const Plugin<Shape> &plugin)
{
  shape_registry().add({plugin.name, plugin.description, plugin.declare,
                        [create = plugin.create](const Parameters &parameters) {
                          return std::make_unique<PluginShape>(create(parameters));
                        }});
}
} // namespace cswp
