#pragma once

#include "geometry/meshers/contour.h"

#include <map>

namespace cswp::internal
{
/// An outline, cut into the edges of blocks. The vertices on the two sides of a wall face each
/// other, so that a block can be as long as the wall.
class Boundary
{
public:
  struct Edge
  {
    Curve curve;
    std::size_t loop;
    double from; ///< On the loop's contour.
    double to;
    unsigned int end; ///< The edge that follows. Edge k starts at vertex k.
  };

  /// How closely the edges follow an outline of many points.
  enum class Fidelity
  {
    shape,   ///< Within a fixed distance, as in release 1.1.
    moments, ///< Also so that the second moments of area are right.
    stresses ///< Also so that the curvature of a notch is right.
  };

  /// Has the fewest edges that follow the outline, whose size must be near 1.
  Boundary(const Outline &outline, Fidelity fidelity);

  /// For some edges, the parameters at which to split them.
  using Splits = std::map<std::size_t, std::vector<double>>;

  void split(const Splits &splits);

  /// Halves for the edges whose chords cross others, or have a vertex between them and their
  /// curves.
  Splits untangle() const;

  /// The region on the right of an edge; 0 if there is none.
  unsigned int region_behind(const Edge &edge) const
  {
    return edge.loop < first_inclusion ? 0 : edge.loop - first_inclusion + 1;
  }

  std::vector<Edge> edges;

private:
  /// A place for a vertex across the wall from another.
  struct Foot
  {
    double rank; ///< The distance between the foot and that vertex.
    std::size_t loop;
    double s;
    double spacing;    ///< The shorter edge at that other vertex.
    bool is_of_corner; ///< Whether that is an inner corner, which needs a cut along each wall.
  };

  /// Gives vertices to the loops that have no corner.
  void seed();
  /// Splits the edges that turn too far or stray from the outline, until there are none.
  void follow_curves();
  bool follows_well(const Edge &edge) const;
  /// The relative error that the edges cause in the area and its moments.
  double moment_error() const;

  void add_vertex(std::size_t loop, double s, bool needs_feet);
  /// Gives each new vertex its feet, and makes the edges anew.
  void add_feet();
  void make_edges();
  void find_feet(const Edge &before, const Edge &after, std::vector<Foot> &feet) const;
  /// Whether a cut would run along a wall rather than across it.
  bool runs_along_wall(Point2 from, Point2 to) const;
  bool is_needed(const Foot &foot) const;

  std::vector<Contour> contours;
  std::size_t first_inclusion;
  double tolerance_factor = 1; ///< Multiplies how far an edge may stray.
  /// For each loop: the places of its vertices, and whether each vertex still needs its feet.
  std::vector<std::map<double, bool>> vertices;
};
} // namespace cswp::internal
