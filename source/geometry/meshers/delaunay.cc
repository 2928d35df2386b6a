#include "geometry/meshers/delaunay.h"

#include "geometry/outline/curve.h"

#include <optional>
#include <queue>

namespace cswp::internal
{
namespace
{
using Front = std::map<DirectedEdge, unsigned int>;

/// The point that sees @p edge under the largest angle, past no edge of the front.
std::optional<unsigned int> find_apex(const std::vector<Point2> &points, const Front &front,
                                      const DirectedEdge &edge)
{
  const Point2 a = points[edge.first];
  const Point2 b = points[edge.second];
  const double margin = 1e-11 * norm(b - a);
  std::vector<std::pair<double, unsigned int>> candidates;
  for (unsigned int k = 0; k < points.size(); ++k)
    if (const double area = cross(b - a, points[k] - a); area > margin)
      candidates.emplace_back(-dot(a - points[k], b - points[k]) / area, k);

  const auto is_blocked = [&](const unsigned int from, const unsigned int to) {
    return std::any_of(front.begin(), front.end(), [&](const auto &entry) {
      const auto [p, q] = entry.first;
      return p != from && p != to && q != from && q != to &&
             segments_meet(points[from], points[to], points[p], points[q]);
    });
  };
  for (std::priority_queue queue(candidates.begin(), candidates.end()); !queue.empty(); queue.pop())
    if (const unsigned int apex = queue.top().second;
        !is_blocked(edge.first, apex) && !is_blocked(edge.second, apex))
      return apex;
  return {};
}

/// Whether two faces with a common side lie on one circle.
bool share_a_circle(const std::vector<Point2> &points, const Face &first, const std::size_t k,
                    const Face &second)
{
  const auto [a, b] = first.side(k);
  const unsigned int c = first.side(k + 1).second;
  const unsigned int d =
    *std::find_if(second.vertices.begin(), second.vertices.end(),
                  [a = a, b = b](const unsigned int v) { return v != a && v != b; });
  return angle_between(points[a] - points[c], points[b] - points[c]) +
           angle_between(points[b] - points[d], points[a] - points[d]) >
         pi - 1e-8;
}
} // namespace

Face join_faces(const Face &first, const std::size_t k, const Face &second)
{
  Face joined = {{}, first.region};
  for (std::size_t i = 1; i < first.vertices.size(); ++i)
    joined.vertices.push_back(first.side(k + i).first);
  const std::size_t start =
    std::find(second.vertices.begin(), second.vertices.end(), first.vertices[k]) -
    second.vertices.begin();
  for (std::size_t i = 0; i + 1 < second.vertices.size(); ++i)
    joined.vertices.push_back(second.side(start + i).first);
  return joined;
}

std::vector<Face> delaunay_faces(const std::vector<Point2> &points, Front front)
{
  const Front fixed = front;
  std::vector<Face> faces;
  std::map<DirectedEdge, std::size_t> face_at;
  while (!front.empty()) {
    const auto [edge, region] = *front.begin();
    front.erase(front.begin());
    const std::optional<unsigned int> apex = find_apex(points, front, edge);
    if (!apex || faces.size() > 2 * points.size())
      return {};
    Face face = {{edge.first, edge.second, *apex}, region};
    for (const std::size_t k : {1, 2})
      if (const auto [from, to] = face.side(k); front.erase({from, to}) == 0)
        front[{to, from}] = region;

    // Take in each finished neighbor on the same circle.
    for (std::size_t k = 0; k < face.vertices.size();) {
      const auto [from, to] = face.side(k);
      const auto neighbor = face_at.find({to, from});
      if (fixed.count({from, to}) == 0 && neighbor != face_at.end() &&
          share_a_circle(points, face, k, faces[neighbor->second])) {
        face = join_faces(face, k, faces[neighbor->second]);
        faces[neighbor->second].vertices.clear();
        k = 0;
      } else
        ++k;
    }
    for (std::size_t k = 0; k < face.vertices.size(); ++k)
      face_at[face.side(k)] = faces.size();
    faces.push_back(std::move(face));
  }
  faces.erase(std::remove_if(faces.begin(), faces.end(),
                             [](const Face &face) { return face.vertices.empty(); }),
              faces.end());
  return faces;
}
} // namespace cswp::internal
