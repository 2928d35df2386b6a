#pragma once

#include "assembly/initial_strains.h"
#include "assembly/unknowns.h"
#include "discretization/boundary.h"
#include "model/frame.h"

#include <optional>
#include <set>

namespace cswp::internal
{
/// Whether a deformed section passes through itself.
///
/// Each of its points traces a helix along the beam, and the beam overlaps itself where two points
/// trace the same one. So the boundary is taken along those fibers onto one plane, where it must
/// not cross itself. Looking along X3 would not do, since warping and twist shift walls against
/// each other.
class OverlapCheck
{
public:
  OverlapCheck(const Space &space, const Units &units, const InitialStrains &initial);

  /// A point of the undeformed boundary, in the user's coordinates, that passes through another
  /// part of the boundary. Nothing if there is no overlap.
  std::optional<Point2> operator()(const Unknowns &unknowns) const;

  /// The undeformed boundary, in the user's coordinates.
  const std::vector<Point2> &points() const { return coarse.points.points; }
  const std::vector<Point2> &fine_points() const { return fine.points.points; }

private:
  struct Sampling
  {
    BoundaryPoints points;
    /// Chords that cross in the unloaded section, as on the two faces of a curved slit.
    std::set<std::pair<std::size_t, std::size_t>> excused = {};
  };

  OverlapCheck(const Space &space, const std::vector<BoundaryPoints::Side> &sides,
               const Units &units, const InitialStrains &initial);
  std::optional<Point2> find(const Sampling &sampling, const Unknowns &unknowns) const;

  Units units;
  InitialStrains initial;
  Sampling coarse;
  /// Confirms an overlap that #coarse finds, since the chords of a thin wall may cross where its
  /// faces do not.
  Sampling fine;
};
} // namespace cswp::internal
