#pragma once

#include <cswp/base/options.h>
#include <cswp/base/parameters.h>

#include <functional>

namespace cswp::internal
{
/// The keys of one kind of subsection.
struct Declaration
{
  /// One value of the selecting key, with the keys that come with it.
  struct Variant
  {
    std::string name;
    std::string description;
    std::function<void(Parameters &)> declare;
  };

  std::string name;
  std::string description;
  std::function<void(Parameters &)> declare; ///< The keys that are always there.

  std::string selector = {}; ///< The key that chooses among the variants, if there are any.
  std::vector<Variant> variants = {};
  bool is_selector_required = false; ///< Else the first variant is the default.
};

/// The top level, the fixed subsections and those of output plugins, in the order of a file.
std::vector<Declaration> declarations();

Declaration top_level_declaration();

constexpr const char *plugins_key = "Additional shared libraries";

Options read_options(const Parameters &geometry, const Parameters &constraints,
                     const Parameters &solver);

/// A file with every key, its help and its default.
std::string parameter_template();

/// The same as Markdown, for the manual.
std::string parameter_reference();
} // namespace cswp::internal
