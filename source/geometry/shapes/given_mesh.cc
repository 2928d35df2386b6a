#include "geometry/shapes/given_mesh.h"

namespace cswp::internal
{
namespace
{
const std::string source = "the mesh";

MeshFile to_mesh_file(const MeshArrays &arrays)
{
  if (arrays.cells.empty())
    throw InputError("The mesh has no cells. Give the nodes of each triangle or quadrilateral.");
  if (!arrays.regions.empty() && arrays.regions.size() != arrays.cells.size())
    throw InputError("The mesh has " + count_of(arrays.cells.size(), "cell") + " but " +
                     count_of(arrays.regions.size(), "region number") +
                     ". Give one region number for each cell.");
  MeshFile file;
  for (const Point2 node : arrays.nodes)
    file.mesh.nodes.push_back({node.x, node.y, 0});
  for (const std::vector<unsigned int> &cell : arrays.cells) {
    const auto id = static_cast<long long>(file.mesh.elements.size());
    const auto refuse = [id](const std::string &reason) {
      throw InputError(source + ": element " + std::to_string(id) + " has " + reason);
    };
    if (cell.size() < 3 || cell.size() == 5 || cell.size() > 9)
      refuse(count_of(cell.size(), "node") +
             ". Give 3, 6 or 7 for a triangle, and 4, 8 or 9 for a quadrilateral.");
    for (const unsigned int node : cell)
      if (node >= arrays.nodes.size())
        refuse("the node " + std::to_string(node) + ", but the mesh has " +
               count_of(arrays.nodes.size(), "node") + ". Count them from 0.");
    file.mesh.elements.push_back(Element::from_list(id, cell));
  }
  file.regions = regions_by_number(arrays.regions);
  return file;
}

class GivenMesh : public GeometrySource
{
public:
  GivenMesh(const MeshArrays &arrays, const double scale) : arrays(arrays), scale(scale) {}

  Geometry create(Resolution &resolution) const override
  {
    resolution.require_basis("lagrange");
    resolution.take_cells_as_given();
    return resolution.finish(to_mesh_file(arrays), source, scale);
  }

private:
  const MeshArrays &arrays;
  double scale;
};
} // namespace

Plugin<GeometrySource> given_mesh(const MeshArrays &arrays)
{
  return {"arrays", "",
          [](Parameters &parameters) {
            parameters.declare_number("Scale",
                                      "The factor by which the nodes' coordinates are multiplied.",
                                      Parameters::Range::positive, 1.);
          },
          [&arrays](const Parameters &parameters) {
            return std::make_unique<GivenMesh>(arrays, parameters.number("Scale"));
          }};
}
} // namespace cswp::internal
