#pragma once

#include "section/section_core.h"
#include "support/sections.h"

// For the few tests of what no public result shows: kernels, spaces and linear solvers.

namespace cswp::testing
{
inline const Model &model_of(const Section &section)
{
  return SectionCore::of(section).model;
}

inline const State &state_of(const Solution &solution)
{
  return solution.data().equilibrium.state();
}
} // namespace cswp::testing
