#pragma once

#include <cswp/region.h>

namespace cswp
{
/// The largest or smallest value of a quantity in a region, and where it occurs.
struct PlacedValue
{
  double value = 0; ///< The stress or the failure factor.
  /// The point where the value occurs, in the geometry's coordinates. If several points tie, this
  /// is one of them.
  Point2 place;
  /// Whether the point is a sharp inner corner. Stresses are unbounded there, so the value depends
  /// on the mesh.
  bool is_at_inner_corner = false;
  /// The fiber angle at the point, in degrees. The angle distinguishes the plies of a VABS
  /// material.
  std::optional<double> fiber_angle = {};
};

/// The load factors at which a region first fails. A factor is infinite if the region never fails.
struct FailureFactors
{
  /// The factor at which one stress component in the material's axes reaches its strength.
  PlacedValue max_stress;
  /// The stress component that fails at #max_stress, as an index in Voigt order.
  unsigned int component = 0;
  bool is_compressive = false; ///< Whether the failing component is a negative normal stress.
  PlacedValue tsai_wu; ///< The factor by the Tsai-Wu criterion, with interaction terms of -1/2.
};

/// The extremes of the recovered stresses in one region.
struct RegionExtremes
{
  Region region;              ///< The region that the extremes belong to.
  Voigt<PlacedValue> lowest;  ///< The minimum of each stress component in the material's axes.
  Voigt<PlacedValue> highest; ///< The maximum of each stress component in the material's axes.
  PlacedValue von_mises;      ///< The largest von Mises stress.
  /// The load factors at failure. Unset unless the region's material has strengths.
  std::optional<FailureFactors> failure;
};

/// The factor by which @p stress, in the material's axes, must be multiplied to meet the Tsai-Wu
/// criterion, with interaction terms of -1/2. The factor is infinite if the criterion is never met.
double tsai_wu_factor(const Material::Strengths &strengths, const Voigt<double> &stress);
} // namespace cswp
