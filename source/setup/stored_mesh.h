#pragma once

#include "model/blueprint.h"

// A run stores its default mesh, so that it can continue after the default meshes have changed.

namespace cswp::internal
{
/// The cells as JSON: the region, the vertices and the nodes of each, and its wall direction. Empty
/// unless they are a default mesh of quadrilaterals.
std::string mesh_to_text(const Blueprint &blueprint);

/// Replaces the cells by those of such a @p text, each split in four @p n_splits times. Returns
/// false, having changed nothing, if the text has another degree or other regions. Throws
/// InputError if it is damaged.
bool use_stored_mesh(const std::string &text, unsigned int n_splits, Blueprint &blueprint);
} // namespace cswp::internal
