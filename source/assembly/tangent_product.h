#pragma once

#include "assembly/assembler.h"

namespace cswp::internal
{
/// The Lagrangian's second derivative at @p unknowns, times each column of @p directions. Both
/// those and the result have the rows of Unknowns.
///
/// It forms each direction's strain at each Gauss point, and no matrix. A nearly rigid motion of a
/// thin wall so keeps the digits that the assembled matrix has rounded away.
DenseMatrix tangent_product(const Body &body, const Unknowns &unknowns,
                            const DenseMatrix &directions);
} // namespace cswp::internal
