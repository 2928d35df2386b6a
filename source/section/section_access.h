#pragma once

#include <cswp/section.h>

#include "model/blueprint.h"
#include "parallel/execution.h"

namespace cswp::internal
{
/// The one way behind the public face.
struct SectionAccess
{
  static Section build(Blueprint blueprint, const Execution &execution = {});

  /// For this folder, and for tests of the kernels.
  static const SectionCore &core(const Section &section) { return *section.core; }
};
} // namespace cswp::internal
