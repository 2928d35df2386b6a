#pragma once

#include "solver/linear/tangent.h"
#include "solver/nonlinear/control.h"

namespace cswp::internal
{
/// The displacements of the softest deformation that @p control allows, the largest of them 1.
DenseVector softest_mode(const Tangent &tangent, const Control &control);
} // namespace cswp::internal
