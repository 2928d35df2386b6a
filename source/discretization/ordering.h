#pragma once

#include "discretization/space.h"

namespace cswp::internal
{
/// Marks the nodes that only one cell has, unless they are too few to be worth condensing.
std::vector<bool> find_inner_nodes(const Space &space);

/// Numbers the nodes so that those that are not inner have a narrow band, and the cells likewise.
void renumber(Space &space);
} // namespace cswp::internal
