#include "geometry/mesh_checks.h"

#include <cswp/base/errors.h>

#include <map>
#include <numeric>

namespace cswp::internal
{
namespace
{
struct BoundaryEdge
{
  unsigned int from;
  unsigned int to;
  Point2 start;
  Point2 end;
};

/// Looks for boundary vertices that lie on another stretch of the boundary.
std::vector<std::string> check_cracks(std::vector<BoundaryEdge> edges, const std::string &source)
{
  std::sort(edges.begin(), edges.end(),
            [](const auto &a, const auto &b) { return a.start.x < b.start.x; });
  std::vector<std::string> warnings;
  for (const BoundaryEdge &edge : edges) {
    const Point2 along = edge.end - edge.start;
    const double length = norm(along);
    const double tolerance = 1e-6 * length;
    auto other = std::partition_point(edges.begin(), edges.end(), [&](const auto &e) {
      return e.start.x < std::min(edge.start.x, edge.end.x) - tolerance;
    });
    for (; other != edges.end() && other->start.x <= std::max(edge.start.x, edge.end.x) + tolerance;
         ++other) {
      const Point2 offset = other->start - edge.start;
      const double distance = dot(offset, along) / length;
      if (other->from == edge.from || other->from == edge.to ||
          std::abs(cross(along, offset)) > tolerance * length || distance < -tolerance ||
          distance > length + tolerance)
        continue;
      if (distance > tolerance && distance < length - tolerance)
        throw InputError(source + ": the node at " + point_text(other->start) +
                         " lies on an edge that it is not connected to. Make the mesh conforming; "
                         "if a slit is meant, give it a width.");
      if (warnings.empty())
        warnings.push_back(source + ": separate nodes coincide, for one at " +
                           point_text(other->start) +
                           ". The section is taken as slit there; merge the nodes if it is not.");
    }
  }
  return warnings;
}
} // namespace

Components::Components(const std::size_t n) : parent(n)
{
  std::iota(parent.begin(), parent.end(), 0U);
}

unsigned int Components::find(unsigned int i)
{
  while (parent[i] != i)
    i = parent[i] = parent[parent[i]];
  return i;
}

void Components::join(const unsigned int i, const unsigned int j)
{
  const unsigned int a = find(i);
  const unsigned int b = find(j);
  parent[std::max(a, b)] = std::min(a, b);
}

std::vector<std::string>
check_topology(const Mesh &mesh, const std::string &source,
               const std::function<std::string(unsigned int)> &name_of_piece)
{
  const auto name = [&](const unsigned int c) {
    return name_of_piece(mesh.cells[c].piece) + " near " +
           point_text(mesh.position(mesh.cells[c], 0));
  };

  // Counter-clockwise neighbors pass their common edge in opposite directions.
  std::map<std::pair<unsigned int, unsigned int>, std::pair<unsigned int, unsigned int>> edges;
  for (unsigned int c = 0; c < mesh.cells.size(); ++c)
    for (unsigned int k = 0, n = mesh.cells[c].n_corners; k < n; ++k) {
      const auto [entry, is_new] =
        edges.insert({{mesh.cells[c].vertices[k], mesh.cells[c].vertices[(k + 1) % n]}, {c, k}});
      if (!is_new)
        throw InputError(source + ": " + name(c) + " and " + name(entry->second.first) +
                         " overlap, so one of them is inverted or repeated. Mend the mesh there.");
    }

  Components parts(mesh.cells.size());
  std::vector<BoundaryEdge> boundary;
  std::vector<bool> on_boundary(mesh.n_vertices);
  for (const auto &[ends, owner] : edges) {
    if (const auto twin = edges.find({ends.second, ends.first}); twin != edges.end()) {
      parts.join(owner.first, twin->second.first);
      continue;
    }
    const MeshCell &cell = mesh.cells[owner.first];
    boundary.push_back({ends.first, ends.second, mesh.position(cell, owner.second),
                        mesh.position(cell, (owner.second + 1) % cell.n_corners)});
    if (on_boundary[ends.first])
      throw InputError(
        source + ": parts of the section touch at the single point " +
        point_text(boundary.back().start) +
        " and are not connected along an edge there. Join them along an edge, or leave a gap.");
    on_boundary[ends.first] = true;
  }
  for (unsigned int c = 0; c < mesh.cells.size(); ++c)
    if (parts.find(c) != 0)
      throw InputError(source +
                       ": the section has parts that are not connected: no cells lead from " +
                       name(0) + " to " + name(c) +
                       ". Merge the nodes where the parts meet, or solve each part on its own.");
  return check_cracks(std::move(boundary), source);
}
} // namespace cswp::internal
