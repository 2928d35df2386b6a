#pragma once

#include <cswp/section.h>

#include "geometry/mesh/graded_mesh.h"

namespace cswp::internal
{
/// The same small pressure on two sections.
struct Inflation
{
  Solution coarse;
  Solution fine;
  double change = 0; ///< Between them, as a relative change of the stiffness would count.
};

/// Where cubic cells fall short at rest, for each cell of @p mesh and each of its two directions.
/// The sections are on that mesh, with degrees 3 and 5.
std::vector<std::array<DirectedError, 2>> cell_errors(const Mesh &mesh, const Section &coarse,
                                                      const Section &fine,
                                                      const std::vector<Inflation> &inflations);
} // namespace cswp::internal
