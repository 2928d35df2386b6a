#pragma once

#include <cswp/material/material.h>

#include "parameters/registry.h"

namespace cswp::internal
{
Registry<Material> &material_registry();

/// The one key that all models take.
void declare_density(Parameters &parameters);

/// Builds the law with its density and orientation, and checks it at rest.
std::shared_ptr<const Material> create_material(const std::string &model,
                                                const Parameters &parameters);

/// Why the law cannot be used, or nothing: it must be free of stress and stable at rest.
std::optional<std::string> fault_at_rest(const Material &material);
} // namespace cswp::internal
