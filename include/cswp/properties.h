#pragma once

#include <cswp/base/types.h>

#include <optional>

namespace cswp
{
/// What a steel table lists, about the centroid. A pair is for X1 and X2.
struct Handbook
{
  double I11 = 0;                         ///< The integral of X2 squared, for bending about X1.
  double I22 = 0;                         ///< That of X1 squared.
  double I12 = 0;                         ///< That of X1 X2.
  std::array<double, 2> principal{};      ///< The principal second moments, the larger first.
  double J = 0;                           ///< Saint-Venant's torsion constant.
  double Cw = 0;                          ///< The warping constant, about the shear center.
  std::array<double, 2> shear_areas{};    ///< From the energy of a force through the shear center.
  std::array<double, 2> elastic_moduli{}; ///< I11 and I22 over the farthest fiber's distance.
  std::array<double, 2> plastic_moduli{}; ///< About the lines that halve the area.
};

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

  // Each of these is a load over its own strain, where no other force or moment acts.
  double axial_stiffness = 0; ///< EA, for a force through the tension center.
  /// EI about the tension center: about the axis at #bending_axes_angle, and about the one across
  /// it.
  std::array<double, 2> bending_stiffnesses{};
  double torsional_stiffness = 0; ///< GJ.

  /// Vlasov's: the integral of the axial modulus times the square of the torsional warping, less
  /// that warping's weighted mean and tilt.
  double warping_stiffness = 0;
  std::optional<Handbook>
    handbook; ///< Only for a straight beam of one isotropic material, that warps.
};

/// The Cauchy stress at a point, and the strain that its law sees: a small one where it is
/// recovered, and else Green-Lagrange's, net of any expansion.
struct PointStress
{
  Voigt<double> cauchy{}; ///< In the section's axes.
  /// In the material's axes, turned with it. The section's axes for an isotropic material.
  Voigt<double> in_material_axes{};
  double von_mises = 0;                    ///< Of either.
  Voigt<double> strain{};                  ///< In the section's axes, with engineering shears.
  Voigt<double> strain_in_material_axes{}; ///< Likewise.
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
