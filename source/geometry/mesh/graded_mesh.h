#pragma once

#include "geometry/mesh/strips.h"

namespace cswp::internal
{
/// A cell's error along one of its two directions.
struct DirectedError
{
  double size = 0;
  double center = 0.5; ///< Where it gathers, from 0 to 1.
};

/// A mesh of quadrilaterals that follows estimates of its error, by adding and moving the cuts
/// along the strips of a draft. It takes those that gain most for the cells that they add.
class GradedMesh
{
public:
  explicit GradedMesh(const Mesh &draft);

  const Mesh &mesh() const { return graded; }

  /// @p excess is the whole error over the one that is wanted.
  void improve(const std::vector<std::array<DirectedError, 2>> &errors, double excess);

private:
  Mesh draft;
  Strips strips;
  Mesh graded;
  std::vector<std::array<Strips::Place, 2>> places; ///< The places of each cell in the strips.
};
} // namespace cswp::internal
