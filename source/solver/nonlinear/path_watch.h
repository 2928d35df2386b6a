#pragma once

#include "solver/nonlinear/newton.h"

namespace cswp::internal
{
/// A state on a path, with its derivatives with respect to the path's length.
struct PathPoint
{
  /// @p rate is the derivative with respect to a parameter, of which a unit has the length
  /// @p scale.
  PathPoint(const State &state, const Unknowns &rate, double scale, double length);

  /// Whether the efforts as a whole fall as the strains and volumes continue to change.
  bool softens() const { return work_rate <= 0; }

  double length; ///< The path's length in the prescribed values, from where the watch began.
  DenseVector loads;
  DenseVector conjugates;
  DenseVector load_rate;
  DenseVector conjugate_rate;
  DenseVector motion_rate; ///< The rate of the loads, with each volume in place of its pressure.
  double warping_rate;     ///< The largest rate of a displacement.
  double work_rate;        ///< The rates of all efforts times the rates of their motions.
};

/// The two ends of a single step, whose length counts as 1.
std::vector<PathPoint> ends_of_step(const State &from, const State &to, const Control &control);

/// Follows the stable states of a path, over any number of solves, and sees where it turns sharply
/// though no mode becomes unstable. An imperfection makes it do so near a bifurcation.
class PathWatch
{
public:
  /// The path's length at the last point.
  double length() const { return recent.empty() ? 0 : recent.back().length; }

  /// Returns the place of a turn, once the path has passed it. A section that @p has_yielded also
  /// changes its direction as its plastic zones spread, so there only a faster change of its shape
  /// counts. That turn is reported at once, since it may be long.
  std::optional<PathPoint> add(const PathPoint &point, bool is_stable, bool has_yielded);

private:
  std::vector<PathPoint> recent;
  std::optional<PathPoint> fastest; ///< Within a turn.
};
} // namespace cswp::internal
