#pragma once

#include "assembly/assembler.h"

// Each pressure p adds -p (V - V0) to the energy, where V is the integral of
// (v x x - |x|^2 kappa) . dx / 2 along its chamber's walls, and v = e3 + eps. That makes it a
// follower load with a symmetric tangent. For the surroundings V is negative.

namespace cswp::internal
{
/// Adds the pressure terms to all that @p cells assembles. The body must outlive the result.
std::unique_ptr<Assembler> with_chambers(const Body &body, std::unique_ptr<Assembler> cells);

/// Adds the chambers' part of tangent_product() to @p result.
void add_chamber_product(const Body &body, const Unknowns &unknowns, const DenseMatrix &directions,
                         DenseMatrix &result);

/// An edge's contribution to V0.
double enclosed_volume(const InitialStrains &initial, const EdgeTable &edge);
} // namespace cswp::internal
