#pragma once

#include "model/tabulation.h"
#include "solver/problem.h"

namespace cswp::internal
{
/// Four nodes far apart that hold the rest firmly, being in stiff material and having a large
/// support. Weak pins give the right answer too, but Cholesky then fails on stable states.
Pins choose_pins(const Space &space, const Measures &measures);
} // namespace cswp::internal
