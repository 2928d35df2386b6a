#pragma once

#include <cswp/base/types.h>

namespace cswp
{
/// The estimated discretization error of a result. It comes from solving the same problem with
/// elements of another degree, so it is an estimate and not a bound. All errors are relative: 0.01
/// means 1 %.
struct ErrorEstimate
{
  /// The error of the forces, moments and pressures. Forces and moments are measured together, each
  /// divided by the root of its own stiffness.
  double resultants = 0;
  /// The error of the beam strains, each multiplied by the root of its own stiffness.
  double strains = 0;
  double volumes = 0; ///< The error of the chambers' changes of volume.
  /// The error of the largest von Mises stress. Unset if that stress lies at a #sharp_corner.
  std::optional<double> peak_stress;
  /// The sharp inner corner at which the stress peaks, if it does. The stress has no bound there.
  std::optional<Point2> sharp_corner;
};
} // namespace cswp
