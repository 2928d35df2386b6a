#pragma once

#include <cswp/properties.h>

#include "model/tabulation.h"

namespace cswp::internal
{
/// From the warping problem's stiffness at rest and Saint-Venant's compliance, in inner units.
Properties compute_properties(const Measures &measures, const Frame &frame, const Matrix6 &tangent,
                              const Matrix6 &compliance, bool is_curved);

/// In inner units, from the weighted centroid.
Point2 tension_center(const Matrix6 &tangent);
} // namespace cswp::internal
