#pragma once

#include <cswp/base/options.h>

#include "parameters/declaration.h"

namespace cswp::internal
{
/// The top level and the subsections that describe a section, in the order of a file.
Declarations section_declarations();

/// The other subsections, which say what the program does with the section.
inline const std::vector<std::string> run_subsections = {"Loading", "Buckling", "Recovery",
                                                         "Output"};

Options read_options(const Parameters &geometry, const Parameters &constraints,
                     const Parameters &solver);
} // namespace cswp::internal
