#pragma once

#include "assembly/unknowns.h"
#include "assembly/voigt_point.h"
#include "discretization/cell_table.h"

namespace cswp::internal
{
/// At point @p q of a table in inner units.
inline Deformation<double> deformation_at(const CellTable &table, const std::size_t q,
                                          const Unknowns &unknowns)
{
  return {table.points[q].x, table.points[q].y, table.interpolate(q, unknowns.values.data()),
          unknowns.eps(), unknowns.kappa()};
}
} // namespace cswp::internal
