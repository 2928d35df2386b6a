#pragma once

#include "base/algebra.h"

namespace cswp::internal
{
/// Which of each strain and its resultant is prescribed, at the reference point. The solver's own
/// strains and resultants are at the weighted centroid.
class Control
{
public:
  /// @p centroid is seen from the reference point.
  Control(Point2 centroid, const std::array<bool, 6> &free);

  bool is_free(const unsigned int i) const { return free[i]; }
  bool has_free() const { return any_free; }

  /// The prescribed quantities in a state.
  Vector6 values(const Vector6 &strains, const Vector6 &resultants) const;

  /// The change of the strains that changes those quantities by @p change, to first order.
  Vector6 strain_change(const Vector6 &change, const Matrix6 &stiffness) const;

  /// The strains that meet @p target to first order; exactly, if none is free.
  Vector6 strains_for(const Vector6 &target, const Vector6 &strains, const Vector6 &resultants,
                      const Matrix6 &stiffness) const;

  /// The negative eigenvalues of the stiffness of the free strains.
  unsigned int count_unstable_modes(const Matrix6 &stiffness) const;

private:
  Matrix6 to_centroid;
  Matrix6 from_centroid;
  std::array<bool, 6> free;
  bool any_free;
};
} // namespace cswp::internal
