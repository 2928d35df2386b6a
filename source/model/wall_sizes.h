#pragma once

#include "model/reference_section.h"

namespace cswp::internal
{
/// The lengths that say how short a wave can matter, and how short a wave the cells can resolve.
struct WallSizes
{
  explicit WallSizes(const ReferenceSection &section);

  /// The thickness of the thinnest wall or layer, as in Section::wall_thickness().
  double thickness = HUGE_VAL;
  double cell_depth = 0; ///< The largest depth of any cell, measured across its longest side.
};
} // namespace cswp::internal
