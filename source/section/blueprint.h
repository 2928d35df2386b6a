#pragma once

#include <cswp/base/options.h>
#include <cswp/region.h>

#include "geometry/geometry.h"

namespace cswp::internal
{
/// All that a section is built from.
struct Blueprint
{
  Geometry geometry;
  std::vector<Region> regions;             ///< Those that hold cells, by rising number.
  std::vector<unsigned int> piece_regions; ///< Each piece's place among them.
  Options options;
};
} // namespace cswp::internal
