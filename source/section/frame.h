#pragma once

#include "base/dense.h"
#include "base/loads.h"

namespace cswp::internal
{
/// The user's size of each inner unit.
struct Units
{
  /// Of entry @p i of load_components().
  double load(const unsigned int i) const
  {
    return load_components()[i].is_per_length ? 1 / length : 1;
  }
  double conjugate(const unsigned int i) const { return energy() / load(i); }
  double energy() const { return modulus * area; }

  Point2 origin;     ///< The weighted centroid.
  double length = 1; ///< The farthest Gauss point's distance from it.
  double area = 1;
  double modulus = 1; ///< The mean axial Young's modulus.
};

/// From inner units at the weighted centroid to the user's at the reference point.
struct Frame
{
  Point2 user_point(const Point2 point) const { return units.origin + units.length * point; }
  BeamStrains user_strains(const DenseVector &loads) const;
  Resultants user_resultants(const DenseVector &conjugates) const;
  Matrix6 user_stiffness(const Matrix6 &stiffness) const;

  /// The weighted centroid as seen from the reference point, in inner units.
  Point2 centroid_offset() const { return 1 / units.length * (units.origin - reference_point); }

  Units units;
  Point2 reference_point;
};
} // namespace cswp::internal
