#pragma once

#include "solver/nonlinear/newton.h"

// Backward Euler's error in a step of laws with history, from the same step in two halves.

namespace cswp::internal
{
/// Measures forces, moments and pressures, which are the efforts, and the strains and volumes that
/// go with them. Each counts by the root of twice the energy that it alone would store at rest.
class StepError
{
public:
  StepError(const Layout &layout, const DenseMatrix &rest_stiffness, bool time_passes);

  /// The largest of a state. Stresses that balance each other count a little too.
  double effort(const State &state) const;

  /// That of the step from @p start through @p middle to @p fine, which @p coarse has taken at
  /// once. It is relative to @p peak_effort, and for strains to the largest of those.
  double operator()(const State &start, const State &middle, const State &fine, const State &coarse,
                    double peak_effort) const;

private:
  /// The largest effort and the largest motion.
  std::pair<double, double> sizes(const DenseVector &loads, const DenseVector &conjugates) const;

  DenseVector roots; ///< Of the stiffness's diagonal, without the temperature's.
  bool time_passes;
};

/// The records of @p middle with Richardson's estimate of the error added. The second half from
/// there is of second order, and unlike an extrapolated end it lies on the yield surface. No value
/// leaves the range that it covers in the step, so bounds hold and the dissipation never falls.
std::shared_ptr<const Records> corrected_history(const State &start, const State &middle,
                                                 const State &fine, const State &coarse);
} // namespace cswp::internal
