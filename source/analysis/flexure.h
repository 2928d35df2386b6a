#pragma once

#include "solver/linear/tangent.h"

namespace cswp::internal
{
/// Saint-Venant's solution (Giavotto et al. 1983), in which the warping varies along the beam
/// as the resultants do. Each column belongs to a unit resultant, in inner units at the weighted
/// centroid.
struct Flexure
{
  /// The small strain under unit resultant @p k, at point @p q of a table in inner units. Like a
  /// Deformation's, it is still to go through the strain_map().
  Voigt<double> strain(const InitialStrains &initial, const CellTable &table, std::size_t q,
                       unsigned int k) const;

  DenseMatrix warping;
  /// The derivative of the warping along the beam. In a straight beam, only the two shear forces
  /// have a column.
  DenseMatrix warping_rate;
  DenseMatrix beam_strains;
  Matrix6 compliance{};
};

/// Throws NotConverged if the iteration for a curved beam fails.
Flexure solve_flexure(const Problem &problem, const Tangent &rest);
} // namespace cswp::internal
