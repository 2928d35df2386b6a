#include "geometry/mesh/strips.h"

#include "base/assertions.h"
#include "base/components.h"

#include <map>
#include <utility>

namespace cswp::internal
{
Strips::Strips(const Mesh &mesh) : of_cell(mesh.cells.size()), is_reversed(mesh.cells.size())
{
  Assert(!mesh.has_triangles(), dealii::ExcInternalError());
  // A strip runs between two rails. Rail 4 c + 2 k + end is where direction k of cell c starts or
  // ends.
  Components rails(4 * mesh.cells.size());
  std::map<std::pair<unsigned int, unsigned int>, unsigned int> rail_at;
  for (unsigned int c = 0; c < mesh.cells.size(); ++c)
    for (unsigned int edge = 0; edge < 4; ++edge) {
      const unsigned int from = mesh.cells[c].vertices[edge];
      const unsigned int to = mesh.cells[c].vertices[(edge + 1) % 4];
      const unsigned int rail = 4 * c + 2 * (edge % 2) + edge / 2;
      rails.join(rail, rail_at.emplace(std::pair(from, to), rail).first->second);
      rails.join(rail ^ 1U, rail_at.emplace(std::pair(to, from), rail ^ 1U).first->second);
    }
  for (unsigned int c = 0; c < mesh.cells.size(); ++c)
    for (unsigned int k = 0; k < 2; ++k) {
      const unsigned int first = rails.find(4 * c + 2 * k);
      is_reversed[c][k] = first % 2 == 1;
      of_cell[c][k] = first / 2 == 2 * c + k ? cuts.size() : of_cell[first / 4][first / 2 % 2];
      cuts.resize(std::max<std::size_t>(cuts.size(), of_cell[c][k] + 1));
    }
}

void Strips::divide(const unsigned int strip, const unsigned int n)
{
  cuts[strip].clear();
  for (unsigned int k = 1; k < n; ++k)
    cuts[strip].push_back(double(k) / n);
}

std::vector<std::array<Strips::Place, 2>> Strips::cut(Mesh &mesh) const
{
  AssertDimension(mesh.cells.size(), of_cell.size());
  const std::vector<MeshCell> old = std::exchange(mesh.cells, {});
  unsigned int n_vertices = mesh.n_vertices;
  std::map<std::pair<unsigned int, unsigned int>, unsigned int> first_on_edge;
  // Point k of an edge that has n parts.
  const auto on_edge = [&](const unsigned int from, const unsigned int to, const unsigned int k,
                           const unsigned int n) {
    if (k == 0 || k == n)
      return k == 0 ? from : to;
    const auto [entry, is_new] = first_on_edge.emplace(std::minmax(from, to), n_vertices);
    n_vertices += is_new ? n - 1 : 0;
    return entry->second + (from < to ? k : n - k) - 1;
  };

  std::vector<std::array<Place, 2>> places;
  for (unsigned int c = 0; c < old.size(); ++c) {
    const MeshCell &cell = old[c];
    std::array<std::vector<double>, 2> lines;
    for (unsigned int k = 0; k < 2; ++k) {
      lines[k] = {0, 1};
      for (const double cut : cuts[of_cell[c][k]])
        lines[k].push_back(is_reversed[c][k] ? 1 - cut : cut);
      std::sort(lines[k].begin(), lines[k].end());
    }
    const unsigned int n_i = lines[0].size() - 1;
    const unsigned int n_j = lines[1].size() - 1;
    const unsigned int first_inside = std::exchange(n_vertices, n_vertices + (n_i - 1) * (n_j - 1));
    add_block(mesh, cell.piece, n_i, n_j, [&](const unsigned int i, const unsigned int j) {
      const std::array<unsigned int, 4> &corner = cell.vertices;
      const unsigned int vertex = j == 0     ? on_edge(corner[0], corner[1], i, n_i)
                                  : j == n_j ? on_edge(corner[3], corner[2], i, n_i)
                                  : i == 0   ? on_edge(corner[0], corner[3], j, n_j)
                                  : i == n_i ? on_edge(corner[1], corner[2], j, n_j)
                                             : first_inside + (j - 1) * (n_i - 1) + i - 1;
      return GridPoint{vertex, interpolate(4, cell.corners, {lines[0][i], lines[1][j]})};
    });
    const auto place = [&](const unsigned int k, const unsigned int i, const unsigned int n) {
      return Place{of_cell[c][k], is_reversed[c][k] ? n - 1 - i : i, is_reversed[c][k]};
    };
    for (unsigned int j = 0; j < n_j; ++j)
      for (unsigned int i = 0; i < n_i; ++i)
        places.push_back({place(0, i, n_i), place(1, j, n_j)});
  }
  return places;
}
} // namespace cswp::internal
