#pragma once

#include "assembly/assembler.h"
#include "assembly/cell_batch.h"

namespace cswp::internal
{
/// Calls a batch's law with history at point @p q of each lane, and leaves the new records in
/// @p system. @p volume is the volume of the stress-free state.
void advance_batch(const CellBatch &batch, unsigned int q, const Unknowns &unknowns, double volume,
                   const AnyWidth<PackedCall> &call, System &system);
} // namespace cswp::internal
