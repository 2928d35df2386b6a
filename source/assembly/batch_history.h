#pragma once

#include "assembly/assembler.h"
#include "assembly/cell_batch.h"

namespace cswp::internal
{
/// Calls a batch's law with history at point @p q of each lane, as PackedMaterial::evaluate_pack(),
/// and leaves the new records in @p system. @p volume is that of the stress-free state.
void advance_batch(InstructionSet set, const CellBatch &batch, unsigned int q,
                   const Unknowns &unknowns, double volume, const void *strain, bool with_tangent,
                   void *response, System &system);
} // namespace cswp::internal
