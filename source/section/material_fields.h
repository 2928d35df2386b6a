#pragma once

#include "assembly/natural_state.h"
#include "section/section_core.h"

namespace cswp::internal
{
/// From the strain that a law sees. @p axes is null for an isotropic one.
void set_strains(const Voigt<double> &law_strain, const Matrix3 *axes, PointStress &point);

/// What a law gives of PointFields.
void fill_material_fields(const PointState &point, const Matrix3 *axes, PointFields &fields);

/// A history is known only at the Gauss points. If the cell with this @p index has one, replaces
/// what its law gives at the points of @p table by the cell's polynomial through those values.
void project_history(const SectionCore &core, const Solution &solution, std::size_t index,
                     const CellTable &table, std::vector<PointFields> &fields);
} // namespace cswp::internal
