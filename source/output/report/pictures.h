#pragma once

#include "output/writers.h"

// The report's figures, as SVG. Their size is bounded whatever the mesh or the number of states.

namespace cswp::internal
{
/// Text as it may stand in HTML or SVG.
std::string escape(std::string_view text);

/// `<name attributes>content</name>`; neither is escaped.
std::string element(const std::string &name, const std::string &attributes,
                    const std::string &content);

std::string figure(const std::string &svg, const std::string &caption);

/// A colored square with a label, for legends.
std::string legend_entry(const std::string &color, const std::string &label);

/// The undeformed section with its regions, mesh and centers.
std::string draw_section(const SectionCore &model,
                         const std::map<long long, std::string> &region_names);

/// The deformed section, colored by warping and by von Mises stress.
std::string draw_deformed(const SectionCore &model, const State &state);

/// Resultants and stiffness against the state.
std::string chart_path(const Run &run, const Tally &tally);

/// Where a campaign's states lie, and how they ended.
std::string chart_coverage(const Run &run, const Tally &tally);
} // namespace cswp::internal
