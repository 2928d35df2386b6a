#pragma once

#include <cswp/solution.h>

#include "base/dense.h"
#include "base/loads.h"

namespace cswp::internal
{
/// The size of each inner unit in the user's units.
struct Units
{
  /// The unit of beam strain @p i.
  double load(const unsigned int i) const { return i < 3 ? 1 : 1 / length; }
  double conjugate(const unsigned int i) const { return energy() / load(i); }
  double energy() const { return modulus * area; }

  /// The unit of pressure. With this unit, a pressure's conjugate is a volume in units of length
  /// squared.
  double pressure() const { return energy() / (length * length); }

  Point2 to_inner(const Point2 point) const { return 1 / length * (point - origin); }
  Point2 to_user(const Point2 point) const { return origin + length * point; }

  Point2 origin;     ///< The weighted centroid.
  double length = 1; ///< The distance from #origin to the farthest Gauss point.
  double area = 1;
  double modulus = 1;     ///< The mean axial Young's modulus.
  double temperature = 1; ///< The inverse of the largest coefficient of expansion.
};

/// Converts from inner units at the weighted centroid to the user's units at the reference point.
struct Frame
{
  /// Replaces by 0 each coordinate of a user's point that is only rounding error.
  Point2 without_rounding(const Point2 point) const
  {
    return {std::abs(point.x) < 1e-12 * units.length ? 0 : point.x,
            std::abs(point.y) < 1e-12 * units.length ? 0 : point.y};
  }

  BeamStrains user_strains(const DenseVector &loads) const;
  Resultants user_resultants(const DenseVector &conjugates) const;
  Matrix6 user_stiffness(const Matrix6 &stiffness) const;
  CriticalPoint user_state(const DenseVector &loads, const DenseVector &conjugates) const;

  /// The state in the user's units, with the values that @p load prescribes exactly as given.
  CriticalPoint user_state(const DenseVector &loads, const DenseVector &conjugates,
                           const Load &load) const;

  /// The derivatives with respect to load @p i, which is a pressure or the temperature.
  LoadDerivatives user_derivatives(unsigned int i, const DenseVector &conjugates,
                                   const DenseMatrix &stiffness) const;

  /// What is prescribed for load @p i, in inner units but still at the reference point.
  double inner_value(unsigned int i, Prescribed entry) const;

  /// The weighted centroid as seen from the reference point, in inner units.
  Point2 centroid_offset() const { return 1 / units.length * (units.origin - reference_point); }

  Units units;
  Point2 reference_point;
  LoadList load_list;
  /// The change of each pressure's conjugate per unit change of its chamber's volume ratio.
  std::vector<double> conjugate_per_ratio;
};

/// The tension center of a beam with this stiffness, seen from the point that the stiffness refers
/// to.
Point2 tension_center(const Matrix6 &tangent);
} // namespace cswp::internal
