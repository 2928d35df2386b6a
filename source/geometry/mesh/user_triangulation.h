#pragma once

#include "geometry/mesh/element_mesh.h"

#include <deal.II/grid/tria.h>
#include <deal.II/grid/tria_description.h>

namespace cswp::internal
{
struct UserTriangulation
{
  std::shared_ptr<const dealii::Triangulation<2>> triangulation;
};

/// deal.II's cells with straight edges, and their material ids as regions.
template <int spacedim>
MeshFile to_mesh_file(const std::vector<dealii::Point<spacedim>> &vertices,
                      const std::vector<dealii::CellData<2>> &cells)
{
  MeshFile file;
  for (const auto &vertex : vertices)
    file.mesh.nodes.push_back({vertex[0], vertex[1], spacedim == 3 ? vertex[spacedim - 1] : 0});
  std::vector<long long> ids;
  for (const dealii::CellData<2> &cell : cells) {
    std::vector<unsigned int> list(cell.vertices.begin(), cell.vertices.end());
    if (list.size() == 4)
      std::swap(list[2], list[3]);
    ids.push_back(cell.material_id);
    file.mesh.elements.push_back(
      Element::from_list(static_cast<long long>(file.mesh.elements.size()), list));
  }
  file.regions = regions_by_number(ids);
  return file;
}

/// The active cells of @p triangulation as a MeshFile.
MeshFile to_mesh_file(const dealii::Triangulation<2> &triangulation);

/// Checks a triangulation, and makes its material ids the regions.
Geometry to_geometry(const std::shared_ptr<const dealii::Triangulation<2>> &triangulation,
                     unsigned int degree);
} // namespace cswp::internal
