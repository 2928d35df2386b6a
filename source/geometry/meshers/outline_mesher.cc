#include "geometry/meshers/outline_mesher.h"

#include "base/features.h"
#include "geometry/meshers/block.h"
#include "geometry/meshers/blocking.h"
#include "geometry/meshers/draft.h"
#include "geometry/meshers/release_1_0.h"

#include <set>

namespace cswp::internal
{
namespace
{
using UndirectedEdge = std::pair<unsigned int, unsigned int>;

UndirectedEdge undirected(const DirectedEdge &edge)
{
  return std::minmax(edge.first, edge.second);
}

/// The sides that get a vertex in the middle: those of faces that are not quadrilaterals, and then
/// any that is opposite to such a side in a quadrilateral.
std::set<UndirectedEdge> halved_sides(const std::vector<Face> &faces)
{
  std::set<UndirectedEdge> halved;
  for (std::size_t before = 1; before != halved.size();) {
    before = halved.size();
    for (const Face &face : faces)
      for (std::size_t k = 0; k < face.vertices.size(); ++k)
        if (face.vertices.size() != 4 || halved.count(undirected(face.side(k + 2))) > 0)
          halved.insert(undirected(face.side(k)));
  }
  return halved;
}

/// Each block is a piece, which joins its face's region in @p regions.
Mesh to_mesh(const Blocking &blocking, std::vector<RegionPieces> &regions)
{
  Mesh mesh;
  unsigned int n_vertices = blocking.points.size();
  std::map<UndirectedEdge, unsigned int> middles;
  for (const UndirectedEdge &side : halved_sides(blocking.faces))
    middles[side] = n_vertices++;

  const auto blocks = std::make_shared<std::vector<Block>>();
  for (const Face &face : blocking.faces) {
    const std::size_t n = face.vertices.size();
    const auto is_halved = [&](const std::size_t k) {
      return middles.count(undirected(face.side(k))) > 0;
    };
    const auto middle = [&](const std::size_t k) {
      return is_halved(k) ? middles.at(undirected(face.side(k))) : 0;
    };
    const unsigned int center = is_halved(0) && is_halved(1) ? n_vertices++ : 0;
    const std::vector<unsigned int> &corner = face.vertices;
    const std::vector<Block> own = blocks_of(blocking.sides_of(face));
    for (std::size_t k = 0; k < own.size(); ++k) {
      const auto piece = static_cast<unsigned int>(blocks->size());
      blocks->push_back(own[k]);
      regions[face.region].pieces.push_back(piece);
      const unsigned int n_i = n == 4 && is_halved(0) ? 2 : 1;
      const unsigned int n_j = n == 4 && is_halved(1) ? 2 : 1;
      const Triple<Triple<unsigned int>> lattice =
        n == 4 ? Triple<Triple<unsigned int>>{{{corner[0], middle(0), corner[1]},
                                               {middle(3), center, middle(1)},
                                               {corner[3], middle(2), corner[2]}}}
               : Triple<Triple<unsigned int>>{
                   {{corner[k], 0, middle(k)}, {}, {middle(k + n - 1), 0, center}}};
      add_block(mesh, piece, n_i, n_j, [&](const unsigned int i, const unsigned int j) {
        return GridPoint{lattice[2 * j / n_j][2 * i / n_i], {double(i) / n_i, double(j) / n_j}};
      });
    }
  }
  mesh.chart = [blocks](const unsigned int piece, const Point2 unit) {
    return (*blocks)[piece].at(unit);
  };
  return mesh;
}

std::optional<Geometry> mesh_in_blocks(Outline outline, const Resolution &resolution)
{
  const auto [low, high] = bounds_of(outline);
  const Point2 origin = 0.5 * (low + high);
  const double size = std::hypot(high.x - low.x, high.y - low.y);
  for (Loop &loop : outline.loops)
    for (OutlineVertex &vertex : loop) {
      vertex.point = 1 / size * (vertex.point - origin);
      if (vertex.arc_center)
        vertex.arc_center = 1 / size * (*vertex.arc_center - origin);
    }
  const Blocking blocking(outline, resolution.has_released_mesher() ? Boundary::Fidelity::shape
                                   : resolution.purposes.recovery   ? Boundary::Fidelity::stresses
                                                                    : Boundary::Fidelity::moments);
  if (blocking.faces.empty())
    return {};

  std::vector<RegionPieces> regions(1 + outline.n_inclusions);
  for (std::size_t r = 0; r < regions.size(); ++r)
    regions[r].number = r + 1;
  Mesh mesh = to_mesh(blocking, regions);
  const unsigned int n_pieces = mesh.cells.back().piece + 1;
  mesh.chart = [chart = mesh.chart, origin, size](const unsigned int piece, const Point2 unit) {
    return origin + size * chart(piece, unit);
  };
  Geometry geometry = draft_from_blocks(std::move(mesh), resolution);
  geometry.n_pieces = n_pieces;
  geometry.regions = std::move(regions);
  return geometry;
}
} // namespace

Geometry mesh_outline(const Outline &outline, Resolution &resolution, const std::string &novelty)
{
  resolution.require_basis("lagrange");
  const Parameters &parameters = resolution.parameters();
  if (resolution.wants_release_1_0(outline.n_inclusions > 0 ? "inclusions" : novelty)) {
    if (!with_gmsh)
      parameters.refuse("Mesher", std::string(lacks_gmsh) + " Or set Mesher = blocks.");
    return mesh_as_release_1_0(outline, resolution);
  }
  if (std::optional<Geometry> geometry = mesh_in_blocks(outline, resolution))
    return std::move(*geometry);
  if (!with_gmsh || outline.n_inclusions > 0)
    parameters.refuse(
      "Mesher",
      "the outline cannot be cut into blocks. Remove its smallest features, or use a mesh file.");
  Geometry geometry = mesh_as_release_1_0(outline, resolution);
  geometry.remarks.notes.emplace_back("The outline cannot be cut into blocks, so Gmsh has meshed "
                                      "it. That mesh is finer, and not symmetric.");
  return geometry;
}
} // namespace cswp::internal
