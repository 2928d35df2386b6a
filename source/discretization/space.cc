#include "discretization/space.h"

#include "discretization/ordering.h"

#include <algorithm>

namespace cswp::internal
{
void SpaceCell::add(const unsigned int node, const unsigned int k, const double factor,
                    const unsigned int n_polynomials)
{
  const std::size_t row = std::find(nodes.begin(), nodes.end(), node) - nodes.begin();
  if (row == nodes.size()) {
    nodes.push_back(node);
    extraction.resize(nodes.size() * n_polynomials);
  }
  extraction[row * n_polynomials + k] += factor;
}

Space make_space(const Geometry &geometry)
{
  Space space;
  if (const auto *const mesh = std::get_if<Mesh>(&geometry.cells))
    space = lagrange_space(*mesh, geometry.degree);
  else if (const auto *const patches = std::get_if<std::vector<NurbsPatch>>(&geometry.cells))
    space = nurbs_space(*patches, geometry.source);
  else
    space = lagrange_space(*std::get<std::shared_ptr<const UserTriangulation>>(geometry.cells),
                           geometry.degree);
  renumber(space);
  return space;
}
} // namespace cswp::internal
