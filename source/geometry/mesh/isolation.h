#pragma once

#include "geometry/mesh/element_mesh.h"

namespace cswp::internal
{
/// Runs @p make in a child process. Gmsh has one state for a whole process, which may be the
/// caller's, and a damaged file can crash its readers or deal.II's. Such a crash is an InputError
/// with @p crash_message. The elements, the regions and the warnings come back.
MeshFile run_isolated(const std::function<MeshFile()> &make, const std::string &crash_message);
} // namespace cswp::internal
