#pragma once

#include "parameters/declaration.h"

namespace cswp::internal
{
/// A file with every key, its help and its default.
std::string parameter_template(const Declarations &declarations);

/// The reference of all keys as Markdown, for the manual.
std::string parameter_reference(const Declarations &declarations);
} // namespace cswp::internal
