#pragma once

#include <cswp/material/material.h>

namespace cswp
{
/// A part of a section that is made of one material.
struct Region
{
  /// The region's number in the geometry. Cells that are in no region have the number 0.
  long long number = 0;
  std::string name; ///< The region's name. Empty if the region has no name.
  /// A description for a legend, such as "region 'skin': rubber, neo-hooke".
  std::string description;
  std::shared_ptr<const Material> material; ///< The region's material.
};
} // namespace cswp
