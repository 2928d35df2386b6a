#pragma once

#include "parameters/declaration.h"
#include "parameters/parameter_file.h"

namespace cswp::internal
{
constexpr const char *plugins_key = "Additional shared libraries";

/// The top level, whose one key is that.
Declaration top_level_declaration();

/// Loads the plugins that a file asks for, and returns their paths. That comes before anything is
/// declared, since they bring keys of their own.
std::vector<std::string> load_plugins(const ParameterFile &file);
} // namespace cswp::internal
