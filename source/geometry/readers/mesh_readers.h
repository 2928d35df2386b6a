#pragma once

#include "geometry/mesh/element_mesh.h"

namespace cswp::internal
{
/// Gmsh's formats 2.2 and 4.1, as text or binary. Only in a build with Gmsh, as is the next.
MeshFile read_gmsh(const std::string &path);
MeshFile read_stl_with_gmsh(const std::string &path);

/// Whether an .inp file is Abaqus's, not UCD.
bool is_abaqus(const std::string &path);
MeshFile read_abaqus(const std::string &path);

/// Legacy VTK, as text or binary. @p region_array names the cell data that holds the regions; if it
/// is empty, the usual names are tried.
MeshFile read_vtk(const std::string &path, const std::string &region_array);

/// The I-DEAS universal file, which Salome writes too.
MeshFile read_unv(const std::string &path);

/// The suffixes of the formats that this build's deal.II reads for us.
std::vector<std::string> grid_in_suffixes();
MeshFile read_with_grid_in(const std::string &path, const std::string &suffix);
} // namespace cswp::internal
