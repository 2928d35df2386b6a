#include "assembly/assembler.h"

#include "base/assertions.h"

#include <limits>

namespace cswp::internal
{
void System::reset(const Body &body, const Layout &layout, const Depth depth)
{
  AssertDimension(layout.n_displacements, body.pattern.n_rows());
  energy = max_von_mises = lag_squared = asymmetry = 0;
  history.resize(body.history_size);
  min_J = std::numeric_limits<double>::max();
  conjugates.setZero(layout.n_loads);
  rigid_stiffness.setZero(layout.n_loads, layout.n_loads);
  residual.setZero(layout.n_saddle());
  if (depth == Depth::tangent) {
    matrix.resize(body.pattern.n_values());
    std::fill(matrix.begin(), matrix.end(), 0.);
    constraint_columns.setZero(layout.n_displacements, Layout::n_multipliers);
    load_columns.setZero(layout.n_displacements, layout.n_loads);
  }
}
} // namespace cswp::internal
