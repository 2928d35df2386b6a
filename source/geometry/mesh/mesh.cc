#include "geometry/mesh/mesh.h"

#include <limits>
#include <map>

namespace cswp::internal
{
namespace
{
/// Hands out one new vertex for each edge.
class EdgeVertices
{
public:
  explicit EdgeVertices(Mesh &mesh) : mesh(mesh) {}

  GridPoint between(const GridPoint &a, const GridPoint &b, const double fraction)
  {
    const auto [entry, is_new] = known.emplace(std::minmax(a.vertex, b.vertex), mesh.n_vertices);
    mesh.n_vertices += is_new ? 1 : 0;
    return {entry->second, a.coordinates + fraction * (b.coordinates - a.coordinates)};
  }

private:
  Mesh &mesh;
  std::map<std::pair<unsigned int, unsigned int>, unsigned int> known;
};

GridPoint corner_of(const MeshCell &cell, const unsigned int k)
{
  return {cell.vertices[k % cell.n_corners], cell.corners[k % cell.n_corners]};
}

MeshCell make_cell(const unsigned int piece, const std::initializer_list<GridPoint> points)
{
  MeshCell cell;
  cell.piece = piece;
  cell.n_corners = 0;
  for (const GridPoint &point : points) {
    cell.vertices[cell.n_corners] = point.vertex;
    cell.corners[cell.n_corners++] = point.coordinates;
  }
  return cell;
}

unsigned int nearest_vertex(const Mesh &mesh, const Point2 point)
{
  std::pair<double, unsigned int> best = {std::numeric_limits<double>::max(), 0};
  for (const MeshCell &cell : mesh.cells)
    for (unsigned int k = 0; k < cell.n_corners; ++k)
      best = std::min(best, {norm(mesh.position(cell, k) - point), cell.vertices[k]});
  return best.second;
}

/// Replaces each quadrilateral at the vertex by a small copy and two trapezoids.
void add_ring(Mesh &mesh, const unsigned int vertex)
{
  constexpr double fraction = 0.35;
  EdgeVertices edges(mesh);
  const std::size_t n_old = mesh.cells.size();
  for (std::size_t c = 0; c < n_old; ++c) {
    const MeshCell cell = mesh.cells[c];
    const unsigned int k =
      std::find(cell.vertices.begin(), cell.vertices.end(), vertex) - cell.vertices.begin();
    if (k == 4)
      continue;
    const GridPoint tip = corner_of(cell, k);
    const GridPoint a = edges.between(tip, corner_of(cell, k + 1), fraction);
    const GridPoint b = edges.between(tip, corner_of(cell, k + 2), fraction);
    const GridPoint d = edges.between(tip, corner_of(cell, k + 3), fraction);
    mesh.cells[c] = make_cell(cell.piece, {tip, a, b, d});
    mesh.cells.push_back(
      make_cell(cell.piece, {a, corner_of(cell, k + 1), corner_of(cell, k + 2), b}));
    mesh.cells.push_back(
      make_cell(cell.piece, {b, corner_of(cell, k + 2), corner_of(cell, k + 3), d}));
  }
}
} // namespace

bool Mesh::has_triangles() const
{
  return std::any_of(cells.begin(), cells.end(),
                     [](const MeshCell &cell) { return cell.n_corners == 3; });
}

Point2 unit_corner(const unsigned int n_corners, const unsigned int k)
{
  const std::array<Point2, 4> corners = {{{0, 0}, {1, 0}, {n_corners == 4 ? 1. : 0., 1}, {0, 1}}};
  return corners[k % n_corners];
}

Point2 interpolate(const unsigned int n_corners, const std::array<Point2, 4> &c, const Point2 unit)
{
  if (n_corners == 3)
    return c[0] + unit.x * (c[1] - c[0]) + unit.y * (c[2] - c[0]);
  return c[0] + unit.x * (c[1] - c[0]) + unit.y * (c[3] - c[0]) +
         unit.x * unit.y * ((c[2] - c[3]) - (c[1] - c[0]));
}

void add_block(Mesh &mesh, const unsigned int piece, const unsigned int n_i, const unsigned int n_j,
               const std::function<GridPoint(unsigned int, unsigned int)> &point)
{
  for (unsigned int j = 0; j < n_j; ++j)
    for (unsigned int i = 0; i < n_i; ++i) {
      mesh.cells.push_back(
        make_cell(piece, {point(i, j), point(i + 1, j), point(i + 1, j + 1), point(i, j + 1)}));
      for (const unsigned int vertex : mesh.cells.back().vertices)
        mesh.n_vertices = std::max(mesh.n_vertices, vertex + 1);
    }
}

void refine(Mesh &mesh)
{
  EdgeVertices edges(mesh);
  std::vector<MeshCell> children;
  for (const MeshCell &cell : mesh.cells) {
    const unsigned int n = cell.n_corners;
    std::array<GridPoint, 4> middle{};
    for (unsigned int k = 0; k < n; ++k)
      middle[k] = edges.between(corner_of(cell, k), corner_of(cell, k + 1), 0.5);
    if (n == 3) {
      for (unsigned int k = 0; k < 3; ++k)
        children.push_back(
          make_cell(cell.piece, {corner_of(cell, k), middle[k], middle[(k + 2) % 3]}));
      children.push_back(make_cell(cell.piece, {middle[0], middle[1], middle[2]}));
    } else {
      const GridPoint center = {mesh.n_vertices++, interpolate(4, cell.corners, {0.5, 0.5})};
      for (unsigned int k = 0; k < 4; ++k)
        children.push_back(
          make_cell(cell.piece, {corner_of(cell, k), middle[k], center, middle[(k + 3) % 4]}));
    }
  }
  mesh.cells = std::move(children);
}

void grade_toward(Mesh &mesh, const std::vector<Point2> &corners)
{
  for (const Point2 corner : corners) {
    const unsigned int vertex = nearest_vertex(mesh, corner);
    add_ring(mesh, vertex);
    add_ring(mesh, vertex);
  }
}
} // namespace cswp::internal
