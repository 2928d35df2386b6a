#pragma once

#include <cswp/base/types.h>

#include <optional>

namespace cswp
{
/// The section constants that a table of steel profiles lists, about the centroid. In a pair, the
/// first value is for X1 and the second for X2.
struct Handbook
{
  double I11 = 0; ///< The second moment of area for bending about X1: the integral of X2 squared.
  double I22 = 0; ///< The second moment of area for bending about X2: the integral of X1 squared.
  double I12 = 0; ///< The product moment of area: the integral of X1 X2.
  std::array<double, 2> principal{}; ///< The principal second moments, the larger first.
  double J = 0;                      ///< Saint-Venant's torsion constant.
  double Cw = 0;                     ///< The warping constant, about the shear center.
  /// The shear areas, from the energy of a shear force through the shear center.
  std::array<double, 2> shear_areas{};
  /// The elastic section moduli: I11 and I22 divided by the distance of the farthest fiber.
  std::array<double, 2> elastic_moduli{};
  /// The plastic section moduli, about the lines that halve the area.
  std::array<double, 2> plastic_moduli{};
};

/// The linear properties of a section. Points are in the geometry's coordinates, and matrices refer
/// to the reference point. Angles are in degrees from X1 toward X2, above -45 and up to 45.
struct Properties
{
  double area = 0;                   ///< The area of the undeformed section.
  Point2 reference_point;            ///< The coordinates of Options::reference_point.
  Point2 centroid;                   ///< The centroid of the area.
  Point2 tension_center;             ///< The point where an axial force causes no curvature.
  Point2 shear_center;               ///< The point where a shear force causes no twist.
  std::optional<Point2> mass_center; ///< The center of mass. Unset if the section has no mass.

  Matrix6 tangent{}; ///< The warping problem's stiffness at zero strain.
  /// The Timoshenko stiffness from Saint-Venant's flexure solution, as VABS and BECAS give it.
  Matrix6 timoshenko{};
  /// The classical stiffness, for (eps3, kappa1, kappa2, kappa3) at zero shear force.
  std::array<std::array<double, 4>, 4> classical{};
  /// The mass matrix per unit length. Unset unless every material has a density.
  std::optional<Matrix6> mass;

  double bending_axes_angle = 0;            ///< The angle of the principal axes of bending.
  double shear_axes_angle = 0;              ///< The angle of the principal axes of shear.
  std::optional<double> inertia_axes_angle; ///< The angle of the principal axes of inertia.

  // Each of the next three stiffnesses is a load divided by its own strain, when no other force or
  // moment acts.
  double axial_stiffness = 0; ///< The axial stiffness EA, for a force through the tension center.
  /// The bending stiffnesses EI at the tension center: about the axis at #bending_axes_angle, and
  /// about the axis perpendicular to it.
  std::array<double, 2> bending_stiffnesses{};
  double torsional_stiffness = 0; ///< The torsional stiffness GJ.

  /// Vlasov's warping stiffness: the integral of the axial modulus times the square of the
  /// torsional warping, after the warping's weighted mean and tilt are subtracted.
  double warping_stiffness = 0;
  /// The handbook values. Set only for a straight beam of one isotropic material whose section may
  /// warp.
  std::optional<Handbook> handbook;
};

/// The Cauchy stress at a point, and the strain that enters the material law. For recovered
/// stresses this is the small strain. Otherwise it is the Green-Lagrange strain, excluding any
/// expansion.
struct PointStress
{
  Voigt<double> cauchy{}; ///< The Cauchy stress in the section's axes.
  /// The Cauchy stress in the material's axes, which rotate with the material. An isotropic
  /// material uses the section's axes.
  Voigt<double> in_material_axes{};
  double von_mises = 0;   ///< The von Mises value of the Cauchy stress.
  Voigt<double> strain{}; ///< The strain in the section's axes, with engineering shears.
  /// The strain in the material's axes, with engineering shears.
  Voigt<double> strain_in_material_axes{};
};

/// The fields of a solution at a point.
struct PointFields
{
  Vector3 warping{}; ///< The warping displacement u. The point X moves to X + u.
  /// The derivatives of the warping with respect to the six beam strains.
  std::array<Vector3, 6> sensitivities{};
  PointStress stress;        ///< The stress and the strain at the point.
  double J = 1;              ///< The volume ratio, relative to the stress-free state.
  double energy_density = 0; ///< The strain energy per unit volume of the unloaded beam.
  double plastic_strain = 0; ///< The accumulated plastic strain.
  /// The derivatives of the warping with respect to X1 and to X2.
  std::array<Vector3, 2> warping_gradient{};
};
} // namespace cswp
