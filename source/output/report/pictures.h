#pragma once

#include <cswp/section.h>

#include "output/recovery.h"

// The report's pictures, as SVG. Their size is bounded whatever the mesh. A field that is nothing
// but rounding is left out, and thin plies get a magnified view too.

namespace cswp::internal
{
/// The undeformed section with its materials, chambers, mesh and centers, and the places of local
/// @p failures.
std::string draw_section(const Section &section, const std::vector<Point2> &failures);

/// The deformed section, colored by von Mises stress and by warping, with a ring where it overlaps.
std::string draw_deformed(const Section &section, const Solution &solution);

/// A piece of the deformed beam in space.
std::string draw_beam(const Section &section, const Solution &solution);

/// The undeformed section, colored by plastic strain and by axial stress.
std::string draw_plastic(const Section &section, const Solution &solution,
                         const std::string &stress_caption);

/// The recovered stresses, and how near failure is.
std::string draw_recovery(const Section &section, const Recovery &recovery);

/// The section at the crest of a wave, over that of the state which buckles.
std::string draw_mode(const Section &section, const CriticalWave &wave, const std::string &name);

/// The section in the critical mode of @p solution, drawn on top of the state @p before it.
std::string draw_mode(const Section &section, const Solution &solution, const Solution &before);
} // namespace cswp::internal
