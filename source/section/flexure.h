#pragma once

#include "solver/linear/tangent.h"

namespace cswp::internal
{
/// Saint-Venant's solution (Giavotto et al. 1983), in which the warping varies linearly along the
/// beam. Each column belongs to a unit resultant, in inner units at the weighted centroid.
struct Flexure
{
  /// The small strain under unit resultant @p k, at point @p q of a table in inner units.
  Voigt<double> strain(const CellTable &table, std::size_t q, unsigned int k) const;

  DenseMatrix warping;
  DenseMatrix warping_rate; ///< Along the beam. Only the two shear forces have any.
  DenseMatrix beam_strains;
  Matrix6 compliance{};
};

Flexure solve_flexure(const Problem &problem, const Tangent &rest);
} // namespace cswp::internal
