#pragma once

#include "kinematics.h"

#include <cswp/section.h>

#include <vector>

namespace rod
{
/// Dead loads at the free end, in fixed axes.
struct EndLoads
{
  cswp::Vector3 force{};
  cswp::Vector3 moment{};
};

/// A geometrically exact cantilever along X3, clamped at the origin. Each element is a helix with
/// one Gauss point, so it cannot lock, and it is just the state that a Section solves for.
class Rod
{
public:
  Rod(const cswp::Section &section, double length, unsigned int n_elements);

  /// Newton's method. Gives the relative residual of each iterate; if it fails, gives none and
  /// leaves the rod as it was.
  std::vector<double> solve(const EndLoads &loads, double tolerance);

  const std::vector<Frame> &frames() const { return nodes; }
  const std::vector<cswp::Solution> &states() const { return points; }

private:
  /// The linear change of each element's strains toward equilibrium, and the residual.
  std::pair<std::vector<cswp::BeamStrains>, double> linearize(const EndLoads &loads) const;

  /// Asks the section for the changed states, and places the nodes. False if it has none.
  bool update(const std::vector<cswp::BeamStrains> &changes);

  cswp::Section section;
  double element_length;
  std::vector<Frame> nodes;
  std::vector<cswp::Solution> points;
};
} // namespace rod
