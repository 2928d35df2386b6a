#pragma once

#include "geometry/outline/outline.h"

namespace cswp::internal
{
/// A loop as short chords, relative to a section's place and size.
class SampledLoop
{
public:
  SampledLoop(const Loop &loop, Point2 origin, double size);

  /// A side of this loop and one of @p other, which may be this one, that cross or come within
  /// @p gap. Arcs count as touching within 2e-4 of their radius.
  std::optional<std::pair<std::size_t, std::size_t>> find_contact(const SampledLoop &other,
                                                                  double gap) const;

  /// Whether this loop lies inside @p other. The two loops must not touch.
  bool lies_inside(const SampledLoop &other) const;

private:
  struct Chord
  {
    Point2 from;
    Point2 to;
    double sagitta;
    std::size_t side;
  };

  std::vector<Chord> chords;
  BoundingBox box;
};
} // namespace cswp::internal
