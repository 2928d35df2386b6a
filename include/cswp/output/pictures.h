#pragma once

#include <cswp/solution.h>

#include <string>

namespace cswp
{
class Section;

/// The report's picture of a section, with its materials, mesh, chambers and centers. It is a piece
/// of HTML with inline SVG, for a notebook or a page of your own.
std::string to_html(const Section &section);

/// Likewise, the deformed beam and section of a converged @p solution, with its stress.
std::string to_html(const Section &section, const Solution &solution);
} // namespace cswp
