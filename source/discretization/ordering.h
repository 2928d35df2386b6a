#pragma once

#include "discretization/space.h"

namespace cswp::internal
{
/// Marks the nodes that only one cell has, unless they are too few to be worth condensing.
std::vector<bool> find_inner_nodes(const Space &space);

/// Renumbers the nodes so that the outer nodes have a narrow band, and renumbers the cells to
/// match.
void renumber(Space &space);
} // namespace cswp::internal
