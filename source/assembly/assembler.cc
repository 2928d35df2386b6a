#include "assembly/assembler.h"

#include <limits>

namespace cswp::internal
{
void System::reset(const Body &body, const Depth depth)
{
  const std::size_t n = body.n_displacements();
  energy = max_von_mises = lag_squared = 0;
  min_J = std::numeric_limits<double>::max();
  resultants = {};
  rigid_stiffness = {};
  residual.resize(n + 6);
  std::fill(residual.begin(), residual.end(), 0.);
  if (depth == Depth::tangent) {
    matrix.resize(9 * body.pattern.n_blocks());
    std::fill(matrix.begin(), matrix.end(), 0.);
    constraint_columns.reinit(n, 6);
    strain_columns.reinit(n + 6, 6);
  }
}
} // namespace cswp::internal
