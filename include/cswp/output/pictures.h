#pragma once

#include <cswp/solution.h>

#include <string>

namespace cswp
{
class Section;

/// The report's picture of a section, with its materials, mesh, chambers and centers. The result is
/// an HTML fragment with inline SVG, for a notebook or your own web page.
std::string to_html(const Section &section);

/// The report's pictures of the deformed beam and section of a converged @p solution, colored by
/// stress. The result is an HTML fragment with inline SVG.
std::string to_html(const Section &section, const Solution &solution);
} // namespace cswp
