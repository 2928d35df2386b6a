#pragma once

#include "assembly/assembler.h"

namespace cswp::internal
{
/// The Lagrangian's second derivative at @p unknowns, times each column of @p directions. Both
/// those and the result have the rows of Unknowns.
///
/// It forms each direction's strain at each Gauss point, and no matrix. A nearly rigid motion of a
/// thin wall so keeps the digits that the assembled matrix has rounded away. With
/// @p previous it takes the stress that a linear step from there predicts, as an Assembler may.
DenseMatrix tangent_product(const Body &body, const Unknowns &unknowns,
                            const DenseMatrix &directions, const Unknowns *previous = nullptr);
} // namespace cswp::internal
