#pragma once

#include <cswp/base/options.h>
#include <cswp/material/material.h>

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

/// The upper triangle of a symmetric matrix of 3x3 blocks, one for each pair of nodes that share
/// a cell. Block k has the values 9 k to 9 k + 8, by rows; the diagonal ones are stored whole.
class BlockPattern
{
public:
  BlockPattern() = default;
  BlockPattern(unsigned int n_nodes, const std::vector<BodyCell> &cells);

  unsigned int n_nodes() const { return row_start.size() - 1; }
  std::size_t n_blocks() const { return columns.size(); }

  /// For @p row <= @p column.
  unsigned int block(unsigned int row, unsigned int column) const;

  unsigned int diagonal_block(const unsigned int node) const { return row_start[node]; }

  /// Calls visit(i, j, k) for each scalar entry with i <= j, where k is its place among the values.
  template <typename Visitor>
  void for_each_entry(const Visitor &visit) const
  {
    for (std::size_t node = 0; node < n_nodes(); ++node)
      for (std::size_t i = 0; i < 3; ++i)
        for (std::size_t b = row_start[node]; b < row_start[node + 1]; ++b)
          for (std::size_t j = b == row_start[node] ? i : 0; j < 3; ++j)
            visit(3 * node + i, 3 * std::size_t(columns[b]) + j, 9 * b + 3 * i + j);
  }

private:
  std::vector<unsigned int> row_start = {0};
  std::vector<unsigned int> columns;
};

/// This rank's cells of the reference section, tabulated once, about the weighted centroid.
struct Body
{
  std::size_t n_displacements() const { return 3 * std::size_t(pattern.n_nodes()); }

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
