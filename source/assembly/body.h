#pragma once

#include <cswp/base/options.h>

#include "assembly/block_pattern.h"
#include "assembly/initial_strains.h"
#include "discretization/boundary_loops.h"
#include "discretization/cell_polynomials.h"
#include "material/history.h"
#include "material/volumetric_term.h"

namespace cswp::internal
{
/// What makes a cell a mixed element: in the law's volumetric term, theta is replaced by its
/// projection on the cell's polynomials. The pressure is the modulus times that projection.
struct MixedCell
{
  VolumetricTerm term;
  CellPolynomials polynomials; ///< Orthonormal with respect to Body::weight().
};

/// A cell with all that the kernels need at its Gauss points.
struct BodyCell
{
  /// Null if the material is isotropic.
  const Matrix3 *axes_at(const std::size_t q) const { return axes.empty() ? nullptr : &axes[q]; }

  /// The place of a point's record among the body's.
  std::size_t record_of(const std::size_t q) const { return first_record + q * record_size(*law); }

  CellTable table;
  const Material *material = nullptr;
  std::vector<Matrix3> axes; ///< The material's axes, as rows. Empty if it is isotropic.
  std::vector<double> constraint_weights; ///< The table's weights times the constraints' own.
  const HistoryMaterial *law = nullptr;   ///< The material, if it has a history. The Body sets it.
  std::size_t first_record = 0;
  std::optional<MixedCell> mixed = {};
};

/// What a Body is made of.
struct BodyParts
{
  /// What multiplies a material's response at a Gauss point, in an integral.
  double weight(const CellTable &table, const std::size_t q) const
  {
    return stress_scale * table.weights[q] * unloaded_volume(initial, table.points[q]);
  }

  std::vector<BodyCell> cells;
  RotationConstraint rotation = RotationConstraint::moment;
  double stress_scale = 1; ///< Multiplies what the materials give.
  double temperature_unit = 1;
  InitialStrains initial = {};
  bool has_mixed_cells = false; ///< On any rank.
  /// For each chamber, the edges of these cells that are its walls.
  std::vector<std::vector<EdgeTable>> chamber_walls = {};
  /// Each cell with a history again, at points of its edges, which yield before the Gauss points
  /// do.
  std::vector<BodyCell> rims = {};
};

/// This rank's cells of the reference section, tabulated once, about the weighted centroid.
struct Body : BodyParts
{
  Body(unsigned int n_nodes, BodyParts parts);

  BlockPattern pattern;
  std::size_t history_size = 0; ///< The size of the body's Records.
};

/// The axes e1, e2, e3 as rows, for angles in radians. See Material::Orientation.
Matrix3 material_axes(double fiber_angle, double ply_angle);
} // namespace cswp::internal
