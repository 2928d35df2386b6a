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

/// The defaults that an earlier run had in place of today's.
struct EarlierDefaults
{
  // Each is empty if today's default holds.
  std::string mesher;
  std::string element;
  std::string shortest_wave = {}; ///< Buckling/Shortest
  std::string mesh = {};          ///< The text of the run's stored mesh.
};

/// Gives those keys of @p input that are `auto` the meaning that they had in an earlier run.
void keep_earlier_defaults(const EarlierDefaults &earlier, Input &input);
} // namespace cswp::internal
