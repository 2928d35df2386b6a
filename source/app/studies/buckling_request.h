#pragma once

#include <cswp/section.h>

#include "parameters/input.h"

// Subsection Buckling.

namespace cswp::internal
{
Declaration buckling_declaration();

/// Whether it is on. Throws InputError if its keys do not go together.
bool asks_for_buckling(Input &input);

/// It must be on. Records the defaults that it takes.
std::vector<double> read_half_wavelengths(Input &input, const Section &section);
} // namespace cswp::internal
