#pragma once

#include <cswp/base/options.h>
#include <cswp/material/material.h>

#include <deal.II/fe/fe_values.h>
#include <deal.II/lac/full_matrix.h>
#include <deal.II/lac/vector.h>

// The cell terms of the warping problem, for a program with its own DoFHandler and matrix. The
// element must be three copies of one scalar element, as in FESystem<2>(FE_Q<2>(p), 3). The
// FEValues must update values, gradients, quadrature points and JxW. Otherwise these functions
// throw InputError.

namespace cswp
{
/// A cell's contribution to the strain energy and to its derivatives with respect to the cell's
/// unknowns u and the beam strains q.
struct CellTerms
{
  double energy = 0; ///< The cell's strain energy per unit length of the beam.
  /// The smallest volume ratio J at a quadrature point. A valid state has a positive value.
  double min_J = 0;
  Resultants resultants;             ///< The forces and moments, d/dq of the energy.
  Matrix6 rigid_stiffness{};         ///< The stiffness at fixed warping, d2/dq2 of the energy.
  dealii::Vector<double> residual;   ///< The residual, d/du of the energy.
  dealii::FullMatrix<double> matrix; ///< The tangent matrix, d2/du2 of the energy.
  /// The coupling, d2/du dq of the energy, with six columns.
  dealii::FullMatrix<double> strain_columns;
};

/// Computes the terms of the current cell of @p fe_values with the Voigt kernel. @p warping holds
/// the cell's unknowns. The unloaded beam is straight, the temperature is zero, and the material
/// law has no history.
CellTerms assemble_cell(const dealii::FEValuesBase<2> &fe_values,
                        const dealii::Vector<double> &warping, const BeamStrains &strains,
                        const Material &material);

/// A cell's contribution to the constraints g(u) = 0 and to their terms in the Lagrangian.
struct ConstraintTerms
{
  /// The values of g: three constraints against translation, then three against rotation.
  std::array<double, 6> values{};
  dealii::FullMatrix<double> rows;   ///< The derivative dg/du, with six rows.
  dealii::Vector<double> residual;   ///< The multipliers times dg/du.
  dealii::FullMatrix<double> matrix; ///< The multipliers times d2g/du2.
};

/// Computes a cell's contribution to the six constraints, multiplied by @p weight. The constraints
/// are correct only if the origin is the centroid of the section under these weights.
ConstraintTerms assemble_constraints(const dealii::FEValuesBase<2> &fe_values,
                                     const dealii::Vector<double> &warping,
                                     const Multipliers &multipliers,
                                     RotationConstraint rotation = RotationConstraint::moment,
                                     double weight = 1);
} // namespace cswp
