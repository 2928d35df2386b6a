#include "geometry/meshers/blocking.h"

#include "geometry/meshers/block.h"
#include "geometry/meshers/ties.h"

#include <set>

// This is Ruppert's refinement of a Delaunay mesh, but it judges cells by their angles alone, and
// only after triangles have been paired. So a long rectangle counts as good.

namespace cswp::internal
{
namespace
{
/// The largest skew of two triangles that are paired.
constexpr double largest_skew = 57 * radians_per_degree;
constexpr double largest_angle = 153 * radians_per_degree;
constexpr double smallest_angle = 0.43 * radians_per_degree;
constexpr double smallest_sine = 0.19;
constexpr unsigned int max_rounds = 60;
constexpr std::size_t max_points = 12'000;

double angle_at(const std::vector<Curve> &sides, const std::size_t k)
{
  return pi - angle_between(sides[(k + sides.size() - 1) % sides.size()].tangent(1),
                            sides[k].tangent(0));
}

Point2 circumcenter(const std::vector<Curve> &sides)
{
  const Point2 origin = sides[0].from;
  const Point2 a = sides[(sides.size() + 1) / 3].from - origin;
  const Point2 b = sides[2 * sides.size() / 3].from - origin;
  return origin + 0.5 / cross(a, b) * left_of(dot(b, b) * a - dot(a, a) * b);
}

/// Two triangles with a common side, and the face that they would make.
struct Pairing
{
  double rank;
  std::array<std::size_t, 2> triangles;
  Face face;
};

/// The faces, with the best of @p pairs joined. A triangle that has only one partner left goes
/// first, so that few stay single. One with two partners that are equally good takes neither.
std::vector<Face> join_pairs(const std::vector<Face> &faces, std::vector<Pairing> pairs)
{
  std::vector<bool> is_paired(faces.size());
  std::vector<Face> result;
  const auto is_taken = [&](const Pairing &pair) {
    return is_paired[pair.triangles[0]] || is_paired[pair.triangles[1]];
  };
  const auto count_offers = [&](const std::vector<Pairing> &offers) {
    std::vector<unsigned int> counts(faces.size());
    for (const Pairing &pair : offers)
      for (const std::size_t f : pair.triangles)
        ++counts[f];
    return counts;
  };
  while (!pairs.empty()) {
    const std::vector<unsigned int> n_partners = count_offers(pairs);
    std::vector<Pairing> urgent;
    std::copy_if(pairs.begin(), pairs.end(), std::back_inserter(urgent), [&](const Pairing &pair) {
      return n_partners[pair.triangles[0]] == 1 || n_partners[pair.triangles[1]] == 1;
    });
    const std::vector<Pairing> tied = classes_by_rank(urgent.empty() ? pairs : urgent)[0];
    const std::vector<unsigned int> n_offers = count_offers(tied);
    std::set<std::array<std::size_t, 2>> offered;
    for (const auto &[rank, triangles, face] : tied) {
      offered.insert(triangles);
      if (const auto [a, b] = triangles; n_offers[a] == 1 && n_offers[b] == 1) {
        is_paired[a] = is_paired[b] = true;
        result.push_back(face);
      }
    }
    pairs.erase(std::remove_if(pairs.begin(), pairs.end(),
                               [&](const Pairing &pair) {
                                 return is_taken(pair) || offered.count(pair.triangles) > 0;
                               }),
                pairs.end());
  }
  for (std::size_t f = 0; f < faces.size(); ++f)
    if (!is_paired[f])
      result.push_back(faces[f]);
  return result;
}
} // namespace

Blocking::Blocking(const Outline &outline, const Boundary::Fidelity fidelity)
  : boundary(outline, fidelity)
{
  for (unsigned int round = 0;
       round < max_rounds && boundary.edges.size() + inner_points.size() < max_points; ++round) {
    if (const Boundary::Splits splits = boundary.untangle(); !splits.empty()) {
      boundary.split(splits);
      continue;
    }
    strictness = std::min(1., std::pow(0.8, round - 10.));
    if (!find_faces())
      break;
    std::vector<Face> bad;
    std::copy_if(faces.begin(), faces.end(), std::back_inserter(bad),
                 [this](const Face &face) { return !is_good(face, sides_of(face)); });
    if (bad.empty())
      return;
    improve(bad);
  }
  faces.clear();
}

const Boundary::Edge *Blocking::edge_at(const DirectedEdge &side) const
{
  const std::vector<Boundary::Edge> &edges = boundary.edges;
  return side.first < edges.size() && edges[side.first].end == side.second ? &edges[side.first]
                                                                           : nullptr;
}

std::vector<Curve> Blocking::sides_of(const Face &face) const
{
  std::vector<Curve> sides;
  for (std::size_t k = 0; k < face.vertices.size(); ++k) {
    const auto [from, to] = face.side(k);
    const Boundary::Edge *const forward = edge_at({from, to});
    const Boundary::Edge *const backward = edge_at({to, from});
    sides.push_back(forward != nullptr    ? forward->curve
                    : backward != nullptr ? backward->curve.reversed()
                                          : Curve{points[from], points[to]});
  }
  return sides;
}

bool Blocking::find_faces()
{
  points.clear();
  std::map<DirectedEdge, unsigned int> front;
  for (const Boundary::Edge &edge : boundary.edges) {
    const auto start = static_cast<unsigned int>(points.size());
    points.push_back(edge.curve.from);
    front[{start, edge.end}] = 0;
    if (const unsigned int region = boundary.region_behind(edge); region > 0)
      front[{edge.end, start}] = region;
  }
  points.insert(points.end(), inner_points.begin(), inner_points.end());
  faces = delaunay_faces(points, std::move(front));
  pair_triangles();
  return !faces.empty();
}

void Blocking::pair_triangles()
{
  std::map<DirectedEdge, std::size_t> triangle_at;
  std::vector<Pairing> pairs;
  for (std::size_t f = 0; f < faces.size(); ++f)
    for (std::size_t k = 0; k < 3 && faces[f].vertices.size() == 3; ++k) {
      const auto [from, to] = faces[f].side(k);
      triangle_at[{from, to}] = f;
      if (const auto other = triangle_at.find({to, from});
          other != triangle_at.end() && faces[other->second].region == faces[f].region) {
        const Face face = join_faces(faces[f], k, faces[other->second]);
        if (skew(face) < largest_skew && is_good(face, sides_of(face)))
          pairs.push_back({1 + skew(face), {f, other->second}, face});
      }
    }
  faces = join_pairs(faces, std::move(pairs));
}

double Blocking::skew(const Face &face) const
{
  const std::vector<Curve> sides = sides_of(face);
  double largest = 0;
  for (std::size_t k = 0; k < sides.size(); ++k)
    largest = std::max(largest, std::abs(angle_at(sides, k) - pi / 2));
  return largest;
}

bool Blocking::is_good(const Face &face, const std::vector<Curve> &sides) const
{
  double sine = strictness * smallest_sine;
  for (std::size_t k = 0; k < sides.size(); ++k) {
    const double angle = angle_at(sides, k);
    if (!(angle < pi - strictness * (pi - largest_angle)))
      return false;
    // Small angles do little harm, and no cell can be better than a sharp tip of the outline.
    const bool is_tip =
      edge_at(face.side(k)) != nullptr && edge_at(face.side(k + sides.size() - 1)) != nullptr;
    if (angle < pi / 2 && (is_tip || angle > smallest_angle))
      sine = std::min(sine, 0.29 * std::sin(angle));
  }
  const std::vector<Block> blocks = blocks_of(sides);
  return std::all_of(blocks.begin(), blocks.end(),
                     [sine](const Block &block) { return block.least_sine() > sine; });
}

bool Blocking::split_obstacles(const Face &face, const Point2 center,
                               Boundary::Splits &splits) const
{
  Point2 middle;
  for (const unsigned int vertex : face.vertices)
    middle = middle + 1. / static_cast<double>(face.vertices.size()) * points[vertex];

  struct Obstacle
  {
    double rank;
    std::size_t edge;
    double place;
  };
  std::vector<Obstacle> obstacles;
  for (std::size_t e = 0; e < boundary.edges.size(); ++e) {
    const Point2 a = boundary.edges[e].curve.from;
    const Point2 b = boundary.edges[e].curve.to;
    // The obstacle is the first edge between the face and the center, or else the edges with which
    // the center would make flat cells. A long edge is split so that the rest of its wall stays one
    // block.
    const double u = dot(center - a, b - a) / dot(b - a, b - a);
    const double height = cross(b - a, center - a) / dot(b - a, b - a);
    if (norm(center - middle) > 1e-9 && segments_meet(middle, center, a, b))
      obstacles.push_back(
        {std::abs(cross(a - middle, b - a) / cross(center - middle, b - a)), e, 0.5});
    else if (std::abs(u - 0.5) < 0.5 + 0.31 * std::abs(height) && std::abs(height) < 0.23 &&
             (height > 0 || boundary.region_behind(boundary.edges[e]) > 0)) {
      const double margin = std::min(0.5, std::min(u, 1 - u) + 1.3 * std::abs(height));
      obstacles.push_back({2, e, u < 0.5 ? margin : 1 - margin});
    }
  }
  if (obstacles.empty())
    return false;
  const std::vector<Obstacle> first = classes_by_rank(obstacles)[0];
  for (const Obstacle &obstacle : first)
    splits[obstacle.edge].push_back(obstacle.place);
  return true;
}

void Blocking::improve(const std::vector<Face> &bad)
{
  struct Center
  {
    double rank; ///< Minus the radius.
    Point2 point;
  };
  std::vector<Center> centers;
  Boundary::Splits splits;
  for (const Face &face : bad) {
    // A side that bulges into the face may be all that is wrong with it.
    std::vector<Curve> sides = sides_of(face);
    std::vector<unsigned int> bulging;
    for (std::size_t k = 0; k < sides.size(); ++k)
      if (sides[k].turns().second > 1e-3)
        bulging.push_back(edge_at(face.side(k)) != nullptr ? face.side(k).first
                                                           : face.side(k).second);
    for (Curve &side : sides)
      side = {side.from, side.to};
    if (!bulging.empty() && is_good(face, sides))
      for (const unsigned int edge : bulging)
        splits[edge].push_back(0.5);
    else if (const Point2 center = circumcenter(sides); !split_obstacles(face, center, splits))
      centers.push_back({-norm(center - sides[0].from), center});
  }

  // Large faces go first. Where centers are near each other, only one is used, or their mean if
  // they tie.
  std::vector<Point2> added;
  const auto has_near = [](const std::vector<Point2> &others, const Point2 point,
                           const double distance) {
    return std::any_of(others.begin(), others.end(),
                       [&](const Point2 other) { return norm(other - point) < distance; });
  };
  for (const std::vector<Center> &tied : classes_by_rank(centers)) {
    const double reach = -0.71 * tied[0].rank;
    std::vector<Point2> free;
    for (const Center &center : tied)
      if (!has_near(added, center.point, reach))
        free.push_back(center.point);
    for (const Point2 point : free) {
      Point2 sum;
      double count = 0;
      for (const Point2 other : free)
        if (norm(other - point) < reach) {
          sum = sum + other;
          ++count;
        }
      if (!has_near(added, 1 / count * sum, 1e-6 * reach))
        added.push_back(1 / count * sum);
    }
  }
  inner_points.insert(inner_points.end(), added.begin(), added.end());
  boundary.split(splits);
}
} // namespace cswp::internal
