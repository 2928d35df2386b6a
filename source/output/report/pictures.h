#pragma once

#include <cswp/section.h>

// The report's pictures of the section, as SVG. Their size is bounded whatever the mesh.

namespace cswp::internal
{

/// The undeformed section with its regions, chambers, mesh and centers, and the places of local
/// @p failures.
std::string draw_section(const Section &section, const std::vector<Point2> &failures);

/// The deformed section, colored by warping and by von Mises stress, with a ring where it overlaps.
std::string draw_deformed(const Section &section, const Solution &solution);

/// The undeformed section, colored by plastic strain and by axial stress.
std::string draw_plastic(const Section &section, const Solution &solution,
                         const std::string &stress_caption);

/// The section at the crest of a wave, over that of the state which buckles.
std::string draw_mode(const Section &section, const CriticalWave &wave, const std::string &name);
} // namespace cswp::internal
