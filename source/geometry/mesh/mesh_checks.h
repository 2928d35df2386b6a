#pragma once

#include "base/remarks.h"
#include "geometry/mesh/mesh.h"

namespace cswp::internal
{
/// What to do with a node on an edge that it is not joined to, and with parts that also touch in a
/// point.
enum class LooseJoints
{
  refuse,
  warn ///< And solve the mesh as it stands.
};

/// Throws InputError unless the cells form one body: none overlap, and edges lead from each to all.
/// @p source names the file, and @p name_of_piece a cell.
void check_topology(const Mesh &mesh, LooseJoints joints, const std::string &source,
                    const std::function<std::string(unsigned int)> &name_of_piece,
                    Remarks &remarks);
} // namespace cswp::internal
