#pragma once

#include "base/algebra.h"

#include <optional>

namespace cswp::internal
{
/// The strains that take the straight drawn beam to the unloaded one, if that is curved or twisted.
/// The loads are changes from them.
using InitialStrains = std::optional<BeamStrains>;

/// The unloaded beam's fiber through a point, minus e3: eps + kappa x X.
template <typename Number>
Triple<Number> fiber_offset(const BeamStrains &initial, const Number &X1, const Number &X2)
{
  const auto &[eps, kappa] = initial;
  return {eps[0] - kappa[2] * X2, eps[1] + kappa[2] * X1, eps[2] + kappa[0] * X2 - kappa[1] * X1};
}

/// The volume of the unloaded beam divided by the volume of the straight drawn beam.
inline double unloaded_volume(const InitialStrains &initial, const Point2 point)
{
  return initial ? 1 + fiber_offset(*initial, point.x, point.y)[2] : 1;
}

/// The strains measured from the straight drawn beam.
inline BeamStrains total_strains(const InitialStrains &initial, const BeamStrains &strains)
{
  return initial ? BeamStrains{plus(initial->eps, strains.eps), plus(initial->kappa, strains.kappa)}
                 : strains;
}
} // namespace cswp::internal
