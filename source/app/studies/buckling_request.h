#pragma once

#include <cswp/section.h>

#include "parameters/input.h"

// Subsection Buckling.

namespace cswp::internal
{
Declaration buckling_declaration();

/// Whether the buckling check is on. Throws InputError if its keys contradict each other.
bool asks_for_buckling(Input &input);

/// The half-wavelengths to check. The check must be on. Records the defaults that are used.
std::vector<double> read_half_wavelengths(Input &input, const Section &section);
} // namespace cswp::internal
