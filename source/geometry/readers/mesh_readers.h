#pragma once

#include "geometry/element_mesh.h"

namespace cswp::internal
{

/// Gmsh's formats 2.2 and 4.1, as text or binary.
MeshFile read_gmsh(const std::string &path);

/// Whether an .inp file is Abaqus's, not UCD.
bool is_abaqus(const std::string &path);
MeshFile read_abaqus(const std::string &path);

/// Any other format that deal.II's GridIn knows by its suffix.
MeshFile read_with_grid_in(const std::string &path, const std::string &suffix);

/// Only for a suffix by which Gmsh chooses a reader, or it would run the file as a script.
MeshFile read_with_gmsh(const std::string &path, const std::string &suffix);
} // namespace cswp::internal
