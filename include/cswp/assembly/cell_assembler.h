#pragma once

#include <cswp/base/options.h>
#include <cswp/material/material.h>

#include <deal.II/fe/fe_values.h>
#include <deal.II/lac/full_matrix.h>
#include <deal.II/lac/vector.h>

// The cell terms of the warping problem, for a program with its own DoFHandler and matrix. The
// element is three copies of one scalar element, as in FESystem<2>(FE_Q<2>(p), 3). The FEValues
// updates values, gradients, quadrature points and JxW. Anything else throws InputError.

namespace cswp
{
/// A cell's share of the strain energy and of its derivatives, in the cell's unknowns u and the
/// beam strains q.
struct CellTerms
{
  double energy = 0;                         ///< Per unit length of the beam.
  double min_J = 0;                          ///< The state is no solution unless this is positive.
  Resultants resultants;                     ///< d/dq
  Matrix6 rigid_stiffness{};                 ///< d2/dq2
  dealii::Vector<double> residual;           ///< d/du
  dealii::FullMatrix<double> matrix;         ///< d2/du2
  dealii::FullMatrix<double> strain_columns; ///< d2/du dq, with six columns.
};

/// Runs the Voigt kernel on the cell that @p fe_values is on. @p warping holds the cell's unknowns.
/// The beam is straight at rest, the temperature is zero, and the law has no history.
CellTerms assemble_cell(const dealii::FEValuesBase<2> &fe_values,
                        const dealii::Vector<double> &warping, const BeamStrains &strains,
                        const Material &material);

/// A cell's share of the constraints g(u) = 0 and of their terms in the Lagrangian.
struct ConstraintTerms
{
  std::array<double, 6> values{};    ///< g: three against translation, three against rotation.
  dealii::FullMatrix<double> rows;   ///< dg/du, with six rows.
  dealii::Vector<double> residual;   ///< The multipliers times the rows.
  dealii::FullMatrix<double> matrix; ///< The multipliers times d2g/du2.
};

/// A cell's share of the six constraints, times @p weight. They are right only if the origin is
/// the centroid under those weights.
ConstraintTerms assemble_constraints(const dealii::FEValuesBase<2> &fe_values,
                                     const dealii::Vector<double> &warping,
                                     const Multipliers &multipliers,
                                     RotationConstraint rotation = RotationConstraint::moment,
                                     double weight = 1);
} // namespace cswp
