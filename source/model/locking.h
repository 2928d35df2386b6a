#pragma once

#include "model/reference_section.h"

namespace cswp::internal
{
/// A warning if some cells are too poor for a material that is nearly incompressible.
std::optional<std::string> locking_warning(const ReferenceSection &section);
} // namespace cswp::internal
