#pragma once

#include "parameters/declaration.h"
#include "parameters/parameter_file.h"

#include <deal.II/base/config.h>

DEAL_II_NAMESPACE_OPEN
class ParameterHandler;
DEAL_II_NAMESPACE_CLOSE

// Our keys in a caller's dealii::ParameterHandler. The handler only stores them as text; Input
// checks them, as it checks those of a file.

namespace cswp::internal
{
/// Declares the keys of all variants in the current subsection of @p prm, with empty defaults. Each
/// of the @p names adds a named subsection of each kind that can have one. When @p prm reads a list
/// of plugins, it loads them and calls @p declare again for their keys.
void declare_in_handler(dealii::ParameterHandler &prm, const std::function<Declarations()> &declare,
                        const std::vector<std::string> &names);

/// The values that are set below the current subsection of @p prm, as if a file had them.
ParameterFile read_handler(const dealii::ParameterHandler &prm, const Declarations &declarations);
} // namespace cswp::internal
