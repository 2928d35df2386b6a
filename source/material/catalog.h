#pragma once

#include <cswp/material/material.h>

#include "parameters/registry.h"

namespace cswp::internal
{
Registry<Material> &material_registry();

/// The keys that all models accept.
void declare_common_keys(Parameters &parameters);

/// Builds the law with its density, expansion and orientation, and checks it at zero strain.
std::shared_ptr<const Material> create_material(const std::string &model,
                                                const Parameters &parameters);

/// Why the law cannot be used, or nothing: it must be free of stress and stable at zero strain, and
/// a law with history must have a symmetric tangent.
std::optional<std::string> fault_at_rest(const Material &material);
} // namespace cswp::internal
