#include "discretization/reference_cell.h"
#include "geometry/mesh/join_patches.h"

namespace cswp::internal
{
Space nurbs_space(const std::vector<NurbsPatch> &patches, const std::string &source)
{
  const std::vector<std::vector<unsigned int>> node_of = join_patches(patches, source);
  const unsigned int p = patches[0].basis[0].degree;
  const unsigned int n = p + 1;
  Space space;
  space.degree = p;
  space.is_nurbs = true;
  space.bases = {bernstein_basis(p)};
  for (unsigned int piece = 0; piece < patches.size(); ++piece) {
    const NurbsPatch &patch = patches[piece];
    for (unsigned int k = 0; k < patch.points.size(); ++k) {
      space.nodes.resize(std::max<std::size_t>(space.nodes.size(), node_of[piece][k] + 1));
      space.nodes[node_of[piece][k]] = patch.position(k);
    }
    for (const unsigned int t : patch.basis[1].spans()) {
      const auto second = patch.basis[1].bezier_extraction(t);
      for (const unsigned int s : patch.basis[0].spans()) {
        const auto first = patch.basis[0].bezier_extraction(s);
        SpaceCell &cell = space.cells.emplace_back();
        cell.piece = piece;
        for (unsigned int function = 0; function < n * n; ++function) {
          const unsigned int point = patch.index(s - p + function % n, t - p + function / n);
          for (unsigned int k = 0; k < n * n; ++k)
            cell.add(node_of[piece][point], k,
                     patch.points[point][2] * first[k % n][function % n] *
                       second[k / n][function / n],
                     n * n);
        }
      }
    }
  }
  return space;
}
} // namespace cswp::internal
