#pragma once

#include "model/reference_section.h"

namespace cswp::internal
{
/// The lengths that say how short a wave can matter, and how short a one the cells can hold.
struct WallSizes
{
  explicit WallSizes(const ReferenceSection &section);

  double thickness = HUGE_VAL; ///< The least of a region, as twice its area over its perimeter.
  double cell_depth = 0;       ///< The largest of a cell, across its longest side.
};
} // namespace cswp::internal
