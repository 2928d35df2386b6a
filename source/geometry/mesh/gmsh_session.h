#pragma once

#include "geometry/mesh/element_mesh.h"

#include <map>

namespace cswp::internal
{
/// Runs @p calls to a Gmsh of their own, which is silent and has none of the user's settings.
/// Whatever it throws or logs as an error, and a crash too, is an InputError that reads
/// "<failure>: <Gmsh's reason>. <remedy>". The reason calls @p private_path "the file".
MeshFile run_gmsh(const std::function<MeshFile()> &calls, const std::string &failure,
                  const std::string &remedy, const std::string &private_path = "");

/// For such calls: the model's surface elements, and for each surface's tag its elements. An
/// element that is listed twice, as format 2.2 does for overlapping groups, is kept once.
std::pair<ElementMesh, std::map<int, std::vector<unsigned int>>>
gmsh_elements(const std::string &source);
} // namespace cswp::internal
