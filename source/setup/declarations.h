#pragma once

#include <cswp/base/options.h>

#include "parameters/input.h"

namespace cswp::internal
{
/// The top level and the subsections that describe a section, in the order of a file.
Declarations section_declarations();

/// The other subsections, which say what the program does with the section.
inline const std::vector<std::string> run_subsections = {"Loading", "Buckling", "Recovery",
                                                         "Output"};

Options read_options(const Parameters &geometry, const Parameters &constraints,
                     const Parameters &solver);

/// Makes Mesher = auto stand for the meshes of release 1.0, for the shapes of that release.
void prefer_meshes_of_release_1_0(Input &input);
} // namespace cswp::internal
