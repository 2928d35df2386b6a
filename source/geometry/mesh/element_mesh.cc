#include "geometry/mesh/element_mesh.h"

#include <cswp/base/errors.h>

#include "geometry/outline/plane.h"

#include <map>

namespace cswp::internal
{
namespace
{
struct Piece
{
  unsigned int n_corners;
  Point2 origin;
  std::array<Point2, 9> offsets;
};

std::vector<Vector3> used_nodes(const ElementMesh &mesh, const std::string &source)
{
  std::vector<Vector3> points;
  for (const Element &element : mesh.elements)
    for (const unsigned int node : element.nodes)
      if (node != Element::absent)
        if (const Vector3 &p = points.emplace_back(mesh.nodes.at(node));
            !std::isfinite(inner(p, p)))
          throw InputError(source + ": a node of element " + std::to_string(element.id) +
                           " has no usable coordinates. Export the mesh again.");
  return points;
}

/// Whether the chart keeps its orientation, judged at the center and just inside each corner.
bool is_regular(const Piece &piece, const MeshCell &cell)
{
  const auto at = [&](const Point2 unit) {
    return interpolate_quadratic(piece.n_corners, piece.offsets,
                                 interpolate(cell.n_corners, cell.corners, unit));
  };
  double size = 0;
  for (const Point2 offset : piece.offsets)
    size = std::max(size, norm(offset));
  constexpr double h = 1e-3;
  const std::vector<Point2> samples =
    cell.n_corners == 3
      ? std::vector<Point2>{{.03, .03}, {.94, .03}, {.03, .94}, {.33, .33}}
      : std::vector<Point2>{{.03, .03}, {.97, .03}, {.03, .97}, {.97, .97}, {.5, .5}};
  return std::all_of(samples.begin(), samples.end(), [&](const Point2 p) {
    return cross(at({p.x + h, p.y}) - at({p.x - h, p.y}), at({p.x, p.y + h}) - at({p.x, p.y - h})) >
           1e-10 * h * h * size * size;
  });
}
} // namespace

Element Element::from_list(const long long id, const std::vector<unsigned int> &list)
{
  Element element;
  element.id = id;
  const unsigned int n = list.size() == 4 || list.size() >= 8 ? 4 : 3;
  element.n_corners = n;
  for (unsigned int k = 0; k < list.size(); ++k)
    element.nodes.at(k < n ? k : k < 2 * n ? 4 + k - n : 8) = list[k];

  // Some tools write a triangle as a quadrilateral with one side collapsed.
  for (unsigned int side = 0; n == 4 && side < 4; ++side)
    if (list[side] == list[(side + 1) % 4]) {
      const Element quadrilateral = element;
      element.n_corners = 3;
      element.nodes.fill(absent);
      for (unsigned int k = 0; k < 3; ++k)
        for (const unsigned int offset : {0, 4})
          element.nodes[offset + k] = quadrilateral.nodes[offset + (side + 1 + k) % 4];
      break;
    }
  return element;
}

Point2 interpolate_quadratic(const unsigned int n_corners, const std::array<Point2, 9> &values,
                             const Point2 unit)
{
  Point2 sum;
  if (n_corners == 3) {
    const Vector3 l = {1 - unit.x - unit.y, unit.x, unit.y};
    for (unsigned int k = 0; k < 3; ++k)
      sum = sum + l[k] * (2 * l[k] - 1) * values[k] + 4 * l[k] * l[(k + 1) % 3] * values[4 + k];
    return sum;
  }
  const auto lagrange = [](const double t) {
    return Vector3{(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)};
  };
  constexpr Triple<Triple<unsigned int>> node = {{{0, 4, 1}, {7, 8, 5}, {3, 6, 2}}};
  const Vector3 a = lagrange(unit.x);
  const Vector3 b = lagrange(unit.y);
  for (unsigned int j = 0; j < 3; ++j)
    for (unsigned int i = 0; i < 3; ++i)
      sum = sum + a[i] * b[j] * values[node[j][i]];
  return sum;
}

void fill_absent(const Element &element, std::array<Point2, 9> &values)
{
  Point2 center;
  for (unsigned int k = 0; k < element.n_corners; ++k) {
    if (element.nodes[4 + k] == Element::absent)
      values[4 + k] = 0.5 * (values[k] + values[(k + 1) % element.n_corners]);
    center = center + 0.5 * values[4 + k] - 0.25 * values[k];
  }
  if (element.n_corners == 4 && element.nodes[8] == Element::absent)
    values[8] = center;
}

std::vector<RegionPieces> regions_by_number(const std::vector<long long> &numbers)
{
  std::map<long long, std::vector<unsigned int>> pieces;
  for (unsigned int e = 0; e < numbers.size(); ++e)
    pieces[numbers[e]].push_back(e);
  std::vector<RegionPieces> regions;
  for (auto &[number, elements] : pieces)
    regions.push_back({number, "", std::move(elements)});
  return regions;
}

Mesh to_mesh(const ElementMesh &elements, const std::string &source, Remarks &remarks,
             const LooseJoints joints)
{
  if (elements.elements.empty())
    throw InputError(source + " contains no triangles or quadrilaterals. Mesh the surface; in "
                              "Gmsh, also put it in a physical group.");
  const Plane plane(used_nodes(elements, source), source, remarks);

  Mesh mesh;
  const auto pieces = std::make_shared<std::vector<Piece>>();
  std::vector<unsigned int> vertex_of_node(elements.nodes.size(), Element::absent);
  for (const Element &element : elements.elements) {
    const auto position = [&](const unsigned int k) {
      return plane(elements.nodes[element.nodes[k]]);
    };
    Piece piece = {element.n_corners, position(0), {}};
    for (unsigned int k = 0; k < 9; ++k)
      if (element.nodes[k] != Element::absent)
        piece.offsets[k] = position(k) - piece.origin;
    fill_absent(element, piece.offsets);

    MeshCell cell;
    cell.piece = pieces->size();
    cell.n_corners = element.n_corners;
    for (unsigned int k = 0; k < cell.n_corners; ++k) {
      unsigned int &vertex = vertex_of_node[element.nodes[k]];
      if (vertex == Element::absent)
        vertex = mesh.n_vertices++;
      cell.vertices[k] = vertex;
      cell.corners[k] = unit_corner(cell.n_corners, k);
    }
    if (!is_regular(piece, cell)) {
      std::swap(cell.vertices[1], cell.vertices[cell.n_corners - 1]);
      std::swap(cell.corners[1], cell.corners[cell.n_corners - 1]);
    }
    std::array<unsigned int, 4> sorted = cell.vertices;
    sorted[3] = cell.n_corners == 4 ? sorted[3] : Element::absent;
    std::sort(sorted.begin(), sorted.end());
    if (!is_regular(piece, cell) ||
        std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end())
      throw InputError(source + ": element " + std::to_string(element.id) + " at " +
                       point_text(piece.origin) +
                       " is inverted or degenerate: it is flat, not convex, or crosses itself. "
                       "Check its nodes and their order.");
    mesh.cells.push_back(cell);
    pieces->push_back(piece);
  }
  mesh.chart = [pieces](const unsigned int index, const Point2 unit) {
    const Piece &piece = (*pieces)[index];
    return piece.origin + interpolate_quadratic(piece.n_corners, piece.offsets, unit);
  };
  check_topology(
    mesh, joints, source,
    [&](const unsigned int piece) {
      return "element " + std::to_string(elements.elements[piece].id);
    },
    remarks);
  return mesh;
}
} // namespace cswp::internal
