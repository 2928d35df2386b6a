#pragma once

#include "geometry/mesh/element_mesh.h"
#include "geometry/readers/vtk_stream.h"

namespace cswp::internal
{
/// Reads the point and cell data, from the line @p first to the end, and gives @p file its regions.
/// Each element's id is its place among all @p n_cells cells. @p wanted is as for read_vtk().
void read_vtk_regions(VtkStream &stream, std::vector<std::string> first, std::size_t n_cells,
                      const std::string &wanted, const std::string &path, MeshFile &file);
} // namespace cswp::internal
