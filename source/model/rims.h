#pragma once

#include "assembly/body.h"
#include "model/frame.h"
#include "model/reference_section.h"

namespace cswp::internal
{
/// Body::rims for this range of the section's cells.
std::vector<BodyCell> tabulate_rims(const ReferenceSection &section, const Units &units,
                                    std::size_t first_cell, std::size_t end_cell);
} // namespace cswp::internal
