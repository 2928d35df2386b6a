#include "geometry/mesh/mesh_checks.h"

#include <cswp/base/errors.h>

#include "base/components.h"
#include "base/strings.h"
#include "geometry/mesh/overlap.h"

#include <map>

namespace cswp::internal
{
namespace
{
/// The side of a cell from one corner to the next.
struct Edge
{
  Edge(const Mesh &mesh, const unsigned int cell_index, const unsigned int k) : cell(cell_index)
  {
    const MeshCell &owner = mesh.cells[cell];
    const unsigned int next = (k + 1) % owner.n_corners;
    from = owner.vertices[k];
    to = owner.vertices[next];
    start = mesh.position(owner, k);
    chord = mesh.position(owner, next) - start;
    bulge = mesh.middle(owner, k) - start - 0.5 * chord;
  }

  /// The parameter of the parabola's point nearest to @p point, and the distance between them.
  std::pair<double, double> project(const Point2 point) const
  {
    const auto miss = [&](const double t) {
      return point - start - t * chord - 4 * t * (1 - t) * bulge;
    };
    double t = 0.5;
    for (unsigned int iteration = 0; iteration < 6; ++iteration) {
      const Point2 tangent = chord + (4 - 8 * t) * bulge;
      t = std::clamp(t + dot(miss(t), tangent) / dot(tangent, tangent), 0., 1.);
    }
    return {t, norm(miss(t))};
  }

  unsigned int cell;
  unsigned int from;
  unsigned int to;
  Point2 start;
  Point2 chord;
  Point2 bulge; ///< From the chord's middle to the edge's.
};

/// The first few, for a message.
std::string list_places(const std::vector<Point2> &points)
{
  std::vector<std::string> texts;
  for (const Point2 point : points)
    if (texts.size() < 8 && std::count(texts.begin(), texts.end(), point_text(point)) == 0)
      texts.push_back(point_text(point));
  return join(texts) + (texts.size() == 8 && points.size() > 8 ? " and more" : "");
}

/// Boundary vertices that lie on another stretch of the boundary.
struct Cracks
{
  explicit Cracks(std::vector<Edge> edges)
  {
    std::sort(edges.begin(), edges.end(),
              [](const Edge &a, const Edge &b) { return a.start.x < b.start.x; });
    for (const Edge &edge : edges) {
      constexpr double tolerance = 1e-6;
      const double reach =
        std::abs(edge.chord.x) / 2 + norm(edge.bulge) + tolerance * norm(edge.chord);
      const Point2 middle = edge.start + 0.5 * edge.chord;
      auto other = std::partition_point(
        edges.begin(), edges.end(), [&](const Edge &e) { return e.start.x < middle.x - reach; });
      for (; other != edges.end() && other->start.x <= middle.x + reach; ++other)
        if (other->from != edge.from && other->from != edge.to &&
            std::abs(other->start.y - middle.y) < norm(edge.chord) + norm(edge.bulge))
          if (const auto [t, distance] = edge.project(other->start);
              distance <= tolerance * norm(edge.chord))
            (t > tolerance && t < 1 - tolerance ? on_edges : on_vertices).push_back(other->start);
    }
  }

  std::vector<Point2> on_edges;
  std::vector<Point2> on_vertices;
};

/// Where the boundary passes one vertex twice.
std::vector<Point2> point_contacts(const std::vector<Edge> &boundary, const unsigned int n_vertices)
{
  std::vector<Point2> contacts;
  std::vector<bool> is_passed(n_vertices);
  for (const Edge &edge : boundary) {
    if (is_passed[edge.from])
      contacts.push_back(edge.start);
    is_passed[edge.from] = true;
  }
  return contacts;
}

std::vector<Facets> facets_of(const Mesh &mesh, const std::vector<Edge> &boundary)
{
  std::vector<Facets> cells;
  for (unsigned int c = 0; c < mesh.cells.size(); ++c) {
    const MeshCell &cell = mesh.cells[c];
    bool is_curved = false;
    for (unsigned int k = 0; k < cell.n_corners; ++k)
      if (const Edge edge(mesh, c, k);
          std::abs(cross(edge.bulge, edge.chord)) > 1e-9 * dot(edge.chord, edge.chord))
        is_curved = true;
    cells.emplace_back(cell.n_corners, is_curved ? 4 : 1, [&](const Point2 unit) {
      return mesh.chart(cell.piece, interpolate(cell.n_corners, cell.corners, unit));
    });
  }
  for (const Edge &edge : boundary)
    cells[edge.cell].is_on_boundary = true;
  return cells;
}

void check_joints(const std::vector<Point2> &contacts, const Cracks &cracks,
                  const LooseJoints joints, const std::string &source, Remarks &remarks)
{
  if (joints == LooseJoints::refuse && !cracks.on_edges.empty())
    throw InputError(source + ": the node at " + point_text(cracks.on_edges[0]) +
                     " lies on an edge that it is not connected to. Make the mesh conforming; if a "
                     "slit is intended, give it a width.");
  if (!contacts.empty())
    remarks.warnings.push_back(source + ": parts of the section touch in a single node, at " +
                               list_places(contacts) +
                               ". The section is solved as given, with a joint there that becomes "
                               "weaker as the cells are refined.");
  if (!cracks.on_edges.empty())
    remarks.warnings.push_back(source + ": nodes lie on edges that they are not joined to, at " +
                               list_places(cracks.on_edges) +
                               ". The section is solved as given, with a slit there. If no slit is "
                               "intended, make the mesh conforming.");
  if (!cracks.on_vertices.empty())
    remarks.warnings.push_back(
      source + ": separate nodes coincide, at " + list_places(cracks.on_vertices) +
      ". The section is solved with a slit there. If no slit is intended, merge the nodes.");
}
} // namespace

void check_topology(const Mesh &mesh, const LooseJoints joints, const std::string &source,
                    const std::function<std::string(unsigned int)> &name_of_piece, Remarks &remarks)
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
        throw InputError(
          source + ": " + name(c) + " and " + name(entry->second.first) +
          " overlap, so one of them is inverted or repeated. Repair the mesh there.");
    }

  Components parts(mesh.cells.size());
  std::vector<Edge> boundary;
  for (const auto &[ends, owner] : edges)
    if (const auto twin = edges.find({ends.second, ends.first}); twin != edges.end())
      parts.join(owner.first, twin->second.first);
    else
      boundary.emplace_back(mesh, owner.first, owner.second);
  const std::vector<Point2> contacts = point_contacts(boundary, mesh.n_vertices);
  if (joints == LooseJoints::refuse && !contacts.empty())
    throw InputError(
      source + ": parts of the section touch at the single point " + point_text(contacts[0]) +
      " and are not connected along an edge there. Join them along an edge, or leave a gap.");
  for (unsigned int c = 0; c < mesh.cells.size(); ++c)
    if (parts.find(c) != 0)
      throw InputError(source +
                       ": the section has parts that are not connected: no cells lead from " +
                       name(0) + " to " + name(c) +
                       ". Merge the nodes where the parts meet, or solve each part separately.");
  check_overlap(
    facets_of(mesh, boundary), source,
    [&](const std::size_t c) { return name_of_piece(mesh.cells[c].piece); }, remarks);
  check_joints(contacts, Cracks(boundary), joints, source, remarks);
}
} // namespace cswp::internal
