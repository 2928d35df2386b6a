#pragma once

#include <deal.II/base/data_out_base.h>

// All that differs between versions of deal.II.

namespace cswp::internal
{
/// The strongest compression, which was the default, takes longer than solving a large section.
inline void use_quick_compression([[maybe_unused]] dealii::DataOutBase::VtkFlags &flags)
{
#if !DEAL_II_VERSION_GTE(9, 5, 0)
  flags.compression_level = dealii::DataOutBase::VtkFlags::best_speed;
#endif
}
} // namespace cswp::internal
