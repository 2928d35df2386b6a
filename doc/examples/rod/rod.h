#pragma once

#include "kinematics.h"

#include <cswp/section.h>

#include <vector>

namespace rod
{
struct Loads
{
  cswp::Vector3 force{};  ///< At the free end, in fixed axes.
  cswp::Vector3 moment{}; ///< Likewise.
  double pressure = 0;    ///< In the section's first chamber, which is closed at both ends.
};

/// A geometrically exact cantilever that leaves its clamp at the origin along X3. Each element is a
/// helix with one Gauss point, so it cannot lock, and it is just the state that a Section solves
/// for.
class Rod
{
public:
  Rod(const cswp::Section &section, double length, unsigned int n_elements);

  /// Newton's method. Gives the relative residual of each iterate; if it fails, gives none and
  /// leaves the rod as it was.
  std::vector<double> solve(const Loads &loads, double tolerance);

  const std::vector<Frame> &frames() const { return nodes; }
  const std::vector<cswp::Solution> &states() const { return points; }

private:
  /// The linear change of each element's strains toward equilibrium, and the residual.
  std::pair<std::vector<cswp::BeamStrains>, double> linearize(const Loads &loads) const;

  /// Asks the section for the changed states, and places the nodes. False if it has none.
  bool update(const std::vector<cswp::BeamStrains> &changes, double new_pressure);

  cswp::Section section;
  double element_length;
  double pressure = 0;
  std::vector<Frame> nodes;
  std::vector<cswp::Solution> points;
  std::vector<cswp::Solution> settled; ///< Those of the last equilibrium, with its history.
};
} // namespace rod
