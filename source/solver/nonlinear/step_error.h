#pragma once

#include "solver/nonlinear/newton.h"

// Backward Euler's error in a step of laws with history, from the same step in two halves.

namespace cswp::internal
{
/// Measures forces, moments and pressures, which are the efforts, and the strains and volumes that
/// go with them. The size of each is the square root of twice the energy that it alone would store
/// with the unloaded stiffness.
class StepError
{
public:
  StepError(const Layout &layout, const DenseMatrix &rest_stiffness, bool time_passes);

  /// The largest effort of a state. Stresses that balance each other contribute a little too.
  double effort(const State &state) const;

  /// The error of the step from @p start through @p middle to @p fine, which @p coarse has taken in
  /// one step. The error is relative to @p peak_effort, and for strains relative to the largest
  /// strain.
  double operator()(const State &start, const State &middle, const State &fine, const State &coarse,
                    double peak_effort) const;

private:
  /// The largest effort and the largest motion.
  std::pair<double, double> sizes(const DenseVector &loads, const DenseVector &conjugates) const;

  /// The square roots of the stiffness's diagonal, without the temperature's entry.
  DenseVector roots;
  bool time_passes;
};

/// The records of @p middle with Richardson's estimate of the error added. The second half from
/// there is of second order, and unlike an extrapolated end it lies on the yield surface. No value
/// leaves the range that it covers in the step, so bounds hold and the dissipation never falls.
std::shared_ptr<const Records> corrected_history(const State &start, const State &middle,
                                                 const State &fine, const State &coarse);
} // namespace cswp::internal
