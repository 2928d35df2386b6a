#pragma once

#include <cswp/base/types.h>

#include <variant>

namespace cswp
{
/// How rotation of the section about the beam axis is removed.
enum class RotationConstraint
{
  moment, ///< The integral of X1 x2 - X2 x1 is zero; x is the position after warping.
  angle   ///< The paper's mean rotation angle is zero. The angle is singular at the center.
};

/// The weight in the six constraint integrals.
enum class Weighting
{
  modulus, ///< The weight is the axial Young's modulus at zero strain, scaled to a mean of 1.
  area     ///< The weight is 1 everywhere.
};

/// Which cell kernel assembles the equations.
enum class Formulation
{
  pk2, ///< The Voigt kernel, which uses the second Piola-Kirchhoff stress.
  pk1  ///< A plain kernel with fourth-order tensors, as a cross-check.
};

/// How the nonlinear equations are solved.
enum class Method
{
  automatic, ///< Continuation along the branch that is connected to the start.
  newton     ///< Newton's method in one load step, from the warping of the start.
};

/// Which library factorizes the tangent matrix.
enum class LinearSolver
{
  automatic, ///< Band Cholesky up to medium sizes, and then MUMPS if the build has it.
  lapack,    ///< Band Cholesky, or band LU where the matrix is indefinite.
  klu,       ///< The sparse solver KLU of Trilinos.
  mumps      ///< The sparse solver MUMPS through Amesos. A build may lack it.
};

/// A reference point whose coordinates are computed from the section.
enum class Center
{
  centroid,      ///< The centroid of the area.
  tension_center ///< The point where an axial force causes no curvature.
};

/// A choice of chambers that needs no list of points.
enum class Holes
{
  all ///< All holes together are one chamber.
};

/// How the cells treat a material that resists a change of its volume.
enum class ElementType
{
  /// Mixed for materials whose bulk modulus is 100 shear moduli or more, wherever that is possible.
  automatic,
  displacement, ///< The volume is constrained at each Gauss point, which can make cells too stiff.
                /// Each cell has a pressure of its own. This needs Lagrange quadrilaterals, and a
                /// built-in law or a Material::volumetric_modulus(). Other cells remain
                /// displacement elements.
  mixed
};

/// The settings of a Section. The defaults are the same as in a parameter file.
struct Options
{
  /// The point that strains, moments and matrices refer to.
  std::variant<Point2, Center> reference_point = Point2{};
  /// How rotation of the section about the beam axis is removed.
  RotationConstraint rotation = RotationConstraint::moment;
  Weighting weighting = Weighting::modulus;   ///< The weight in the six constraint integrals.
  Formulation formulation = Formulation::pk2; ///< The cell kernel that assembles the equations.
  bool warping = true;               ///< Whether the section may warp. With false it stays rigid.
  Method method = Method::automatic; ///< How the nonlinear equations are solved.
  /// The library that factorizes the tangent matrix.
  LinearSolver linear_solver = LinearSolver::automatic;
  /// The convergence tolerance: the size of the last Newton update relative to the state.
  double tolerance = 1e-9;

  /// The curvatures and the twist of the line through the reference point in the unloaded beam, in
  /// radians per unit length. BeamStrains::kappa is the change from these values.
  Vector3 initial_curvature = {};

  /// The pressure chambers: one point in each hole that has its own pressure. A point outside the
  /// section selects the surroundings.
  std::variant<std::vector<Point2>, Holes> chambers = {};

  /// The error tolerance for laws with history: how far the resultants may differ from the result
  /// of infinitely small steps, relative to the largest resultants so far.
  double step_tolerance = 2e-3;

  ElementType element = ElementType::automatic; ///< The kind of finite element.
};
} // namespace cswp
