#pragma once

#include <cswp/base/types.h>

#include <optional>

namespace cswp
{
/// What the linear section tools give. Points are in the geometry's coordinates, and matrices refer
/// to the reference point. Angles are in degrees from X1 toward X2, above -45 and up to 45.
struct Properties
{
  double area = 0;                   ///< Of the reference section.
  Point2 reference_point;            ///< That of the Options, resolved.
  Point2 centroid;                   ///< Of the area.
  Point2 tension_center;             ///< Where an axial force causes no curvature.
  Point2 shear_center;               ///< Where a shear force causes no twist.
  std::optional<Point2> mass_center; ///< Unset without mass.

  Matrix6 tangent{};    ///< The warping problem's stiffness at zero strain.
  Matrix6 timoshenko{}; ///< From Saint-Venant's flexure solution, as VABS and BECAS give it.
  /// For (eps3, kappa1, kappa2, kappa3) at zero shear force.
  std::array<std::array<double, 4>, 4> classical{};
  std::optional<Matrix6> mass; ///< Per unit length. Unset unless every material has a density.

  double bending_axes_angle = 0;            ///< Of the principal axes of bending.
  double shear_axes_angle = 0;              ///< Of the principal axes of shear.
  std::optional<double> inertia_axes_angle; ///< Of the principal axes of inertia.
};

/// The Cauchy stress at a point.
struct PointStress
{
  Voigt<double> cauchy{}; ///< In the section's axes.
  /// In the material's axes, turned with it. The section's axes for an isotropic material.
  Voigt<double> in_material_axes{};
  double von_mises = 0; ///< Of either.
};

/// The state at a point.
struct PointFields
{
  Vector3 warping{};                      ///< u; the point lies at X + u.
  std::array<Vector3, 6> sensitivities{}; ///< Its derivatives in the six beam strains.
  PointStress stress;                     ///< See PointStress.
  double J = 1;                           ///< The volume ratio, against the stress-free state.
  double energy_density = 0;              ///< Per unit volume of the unloaded beam.
  double plastic_strain = 0;              ///< The accumulated one.
};
} // namespace cswp
