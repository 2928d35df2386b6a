#include "geometry/mesh/user_triangulation.h"

#include <cswp/base/errors.h>

#include "base/limits.h"

namespace cswp::internal
{
namespace
{
template <typename Cells>
MeshFile to_elements(const dealii::Triangulation<2> &triangulation, const Cells &cells)
{
  std::vector<dealii::CellData<2>> list;
  for (const auto &cell : cells) {
    dealii::CellData<2> &data = list.emplace_back(cell->n_vertices());
    data.material_id = cell->material_id();
    for (const unsigned int v : cell->vertex_indices())
      data.vertices[v] = cell->vertex_index(v);
  }
  return to_mesh_file(triangulation.get_vertices(), list);
}
} // namespace

MeshFile to_mesh_file(const dealii::Triangulation<2> &triangulation)
{
  return to_elements(triangulation, triangulation.active_cell_iterators());
}

Geometry to_geometry(const std::shared_ptr<const dealii::Triangulation<2>> &triangulation,
                     const unsigned int degree)
{
  Geometry geometry;
  geometry.source = "the triangulation";
  if (triangulation->n_active_cells() == 0)
    throw InputError("The triangulation has no cells. Create its cells first.");
  if (triangulation->n_global_active_cells() != triangulation->n_active_cells())
    throw InputError("The triangulation is distributed. Give each rank the whole section.");
  geometry.has_user_triangles = !triangulation->all_reference_cells_are_hyper_cube();
  const unsigned int max_degree = geometry.has_user_triangles ? 2 : limits::degree;
  if (degree < 1 || degree > max_degree)
    throw InputError("Degree " + std::to_string(degree) +
                     " is out of range for these cells. Give 1 to " + std::to_string(max_degree) +
                     ".");

  // The coarse cells are conforming, and connected if the active ones are.
  to_mesh(to_elements(*triangulation, triangulation->cell_iterators_on_level(0)).mesh,
          geometry.source, geometry.remarks);
  geometry.regions = to_mesh_file(*triangulation).regions;
  geometry.n_pieces = triangulation->n_active_cells();
  geometry.degree = degree;
  geometry.cells = std::make_shared<const UserTriangulation>(UserTriangulation{triangulation});
  return geometry;
}
} // namespace cswp::internal
