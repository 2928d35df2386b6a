#pragma once

#include "section/section_access.h"
#include "section/section_core.h"
#include "support/sections.h"

// For the few tests of what no public result shows: kernels, spaces and linear solvers.

namespace cswp::testing
{
inline const SectionCore &core_of(const Section &section)
{
  return SectionAccess::core(section);
}
} // namespace cswp::testing
