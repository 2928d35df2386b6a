#pragma once

#include <string>

namespace cswp::internal
{
/// Text as it may stand in HTML or SVG.
std::string escape(std::string_view text);

/// `<name attributes>content</name>`; neither is escaped.
std::string element(const std::string &name, const std::string &attributes,
                    const std::string &content);

std::string figure(const std::string &svg, const std::string &caption);

/// A row whose parts stand side by side, as far as there is room.
std::string row_of(const std::string &content);

/// A paragraph in small print, which is not escaped.
std::string aside(const std::string &content);

/// What opens on a click at its title, which is plain text.
std::string folded(const std::string &title, const std::string &content);

/// A colored square with a label, for legends.
std::string legend_entry(const std::string &color, const std::string &label);
} // namespace cswp::internal
