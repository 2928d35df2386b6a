#pragma once

#include <cswp/base/options.h>
#include <cswp/material/material.h>

#include "assembly/block_pattern.h"
#include "discretization/cell_table.h"

namespace cswp::internal
{
/// A cell with all that the kernels need at its Gauss points.
struct BodyCell
{
  CellTable table;
  const Material *material = nullptr;
  std::vector<Matrix3> axes;              ///< The material's, as rows. Empty if it is isotropic.
  std::vector<double> constraint_weights; ///< The table's weights times the constraints' own.
};

/// This rank's cells of the reference section, tabulated once, about the weighted centroid.
struct Body
{
  /// Sets up the pattern too.
  Body(unsigned int n_nodes, std::vector<BodyCell> cells);

  std::vector<BodyCell> cells;
  BlockPattern pattern;
  double stress_scale = 1; ///< Multiplies what the materials give.
  RotationConstraint rotation = RotationConstraint::moment;
};

/// The axes e1, e2, e3 as rows, for angles in radians. See Material::Orientation.
Matrix3 material_axes(double fiber_angle, double ply_angle);

/// A law's response in the section's axes. @p axes is null for an isotropic one.
Material::Response respond(const Material &material, const Matrix3 *axes,
                           const Voigt<double> &strain);
} // namespace cswp::internal
