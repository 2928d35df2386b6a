#pragma once

#include <cswp/region.h>

namespace cswp
{
/// The largest or smallest value of something in a region.
struct PlacedValue
{
  double value = 0; ///< Of a stress, or of a factor.
  Point2 place;     ///< In the geometry's coordinates; one of them, if several tie.
  bool is_at_inner_corner =
    false; ///< At a sharp one stresses are unbounded, so the value depends on the mesh.
  std::optional<double> fiber_angle =
    {}; ///< There, in degrees. It tells the plies of a VABS material apart.
};

/// The factors on a load at which a region first fails. They are infinite if it never does.
struct FailureFactors
{
  PlacedValue max_stress;      ///< Where one stress in the material's axes reaches its strength.
  unsigned int component = 0;  ///< That stress, in Voigt's order.
  bool is_compressive = false; ///< Whether it is a negative normal one.
  PlacedValue tsai_wu;         ///< With interaction terms of -1/2.
};

/// The extremes of the recovered stresses in one region.
struct RegionExtremes
{
  Region region;                         ///< Which one.
  Voigt<PlacedValue> lowest;             ///< Of each stress in the material's axes.
  Voigt<PlacedValue> highest;            ///< Likewise.
  PlacedValue von_mises;                 ///< The largest.
  std::optional<FailureFactors> failure; ///< Unset unless its material has strengths.
};

/// The factor at which a stress in the material's axes meets the criterion of Tsai and Wu, with
/// interaction terms of -1/2. Infinite if it never does.
double tsai_wu_factor(const Material::Strengths &strengths, const Voigt<double> &stress);
} // namespace cswp
