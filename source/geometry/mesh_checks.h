#pragma once

#include "geometry/mesh.h"

#include <string>

namespace cswp::internal
{
/// Throws InputError unless the cells form one body: none overlap, all are joined along whole
/// edges, and none meet in a point alone. Returns a warning for each kind of oddity that is
/// allowed.
/// @p source names the file, and @p name_of_piece a cell.
std::vector<std::string>
check_topology(const Mesh &mesh, const std::string &source,
               const std::function<std::string(unsigned int)> &name_of_piece);

/// Sets of things that have been joined.
class Components
{
public:
  explicit Components(std::size_t n);
  unsigned int find(unsigned int i);
  void join(unsigned int i, unsigned int j);

private:
  std::vector<unsigned int> parent;
};
} // namespace cswp::internal
