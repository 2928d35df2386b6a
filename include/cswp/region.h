#pragma once

#include <cswp/material/material.h>

namespace cswp
{
/// A part of a section that is made of one material.
struct Region
{
  long long number = 0;    ///< As the geometry numbers it. Cells that are in none have 0.
  std::string name;        ///< Empty if it has none.
  std::string description; ///< For a legend, such as "region 'skin': rubber, neo-hooke".
  std::shared_ptr<const Material> material; ///< What it is made of.
};
} // namespace cswp
