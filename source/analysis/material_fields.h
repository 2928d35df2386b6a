#pragma once

#include "analysis/fields.h"
#include "assembly/natural_state.h"

namespace cswp::internal
{
/// Sets the strains of @p point from the strain that a law sees. @p axes is null for an isotropic
/// material.
void set_strains(const Voigt<double> &law_strain, const Matrix3 *axes, PointStress &point);

/// Fills the entries of PointFields that come from the material law.
void fill_material_fields(const PointState &point, const Matrix3 *axes, PointFields &fields);

/// A history is known only at the Gauss points. If the cell has a history, replaces what its law
/// gives at the points of @p sample by the cell's polynomial through the Gauss points' values.
void project_history(const Model &model, const SolutionData &solution, const CellSample &sample,
                     std::vector<PointFields> &fields);
} // namespace cswp::internal
