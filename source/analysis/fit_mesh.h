#pragma once

#include "model/blueprint.h"

namespace cswp::internal
{
/// Refines the draft of a geometry where the error is largest, until cubic cells give its unloaded
/// stiffness within 0.2 %. The mesh keeps each symmetry that shape and materials share. Warns if it
/// gives up.
void fit_mesh(Blueprint &blueprint);
} // namespace cswp::internal
