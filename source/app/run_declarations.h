#pragma once

#include "parameters/declaration.h"

namespace cswp::internal
{
/// The subsections of the section, of the run and of output plugins, in the order of a file.
Declarations run_declarations();
} // namespace cswp::internal
