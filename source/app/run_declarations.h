#pragma once

#include "parameters/declaration.h"

namespace cswp::internal
{
/// Those of the section, then those of the run and of output plugins, in the order of a file.
Declarations run_declarations();
} // namespace cswp::internal
