#pragma once

#include <cswp/base/types.h>

#include <variant>

namespace cswp
{
/// How rotation of the section about the beam axis is removed.
enum class RotationConstraint
{
  moment, ///< The integral of X1 x2 - X2 x1 vanishes.
  angle   ///< The paper's mean rotation angle vanishes; singular at the center.
};

/// The weight in the six constraint integrals.
enum class Weighting
{
  modulus, ///< The axial Young's modulus at rest, scaled to mean 1.
  area     ///< One.
};

/// Which cell kernel assembles the equations.
enum class Formulation
{
  pk2, ///< The Voigt kernel.
  pk1  ///< A plain kernel with fourth-order tensors, as a cross-check.
};

/// How the nonlinear equations are solved.
enum class Method
{
  automatic, ///< Continuation along the branch that is connected to the start.
  newton     ///< Plain Newton from the start's warping, in one step.
};

/// Which library factorizes the tangent.
enum class LinearSolver
{
  automatic, ///< Band Cholesky up to middling sizes, then MUMPS if there is one.
  lapack,    ///< Band Cholesky, or band LU where the matrix is indefinite.
  klu,       ///< Trilinos's KLU.
  mumps      ///< Amesos MUMPS, which a build may lack.
};

/// A point that is known only once the section is.
enum class Center
{
  centroid,      ///< Of the area.
  tension_center ///< Where an axial force causes no curvature.
};

/// Chambers that need no points.
enum class Holes
{
  all ///< All holes together are one chamber.
};

/// Settings of a Section. The defaults are those of the program.
struct Options
{
  /// The point that strains, moments and matrices refer to.
  std::variant<Point2, Center> reference_point = Point2{};
  RotationConstraint rotation = RotationConstraint::moment; ///< See RotationConstraint.
  Weighting weighting = Weighting::modulus;                 ///< See Weighting.
  Formulation formulation = Formulation::pk2;               ///< See Formulation.
  bool warping = true;                                      ///< False keeps the section rigid.
  Method method = Method::automatic;                        ///< See Method.
  LinearSolver linear_solver = LinearSolver::automatic;     ///< See LinearSolver.
  double tolerance = 1e-9; ///< Size of the last Newton update over that of the state.

  /// The curvatures and the twist of the line through the reference point in the unloaded beam.
  /// BeamStrains::kappa is the change from them.
  Vector3 initial_curvature = {};

  /// A point in each hole that is a chamber, with a pressure of its own. A point outside the
  /// section means its surroundings.
  std::variant<std::vector<Point2>, Holes> chambers = {};

  /// For laws with history: how near the resultants stay to those of infinitely small steps.
  double step_tolerance = 2e-3;
};
} // namespace cswp
