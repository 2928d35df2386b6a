#pragma once

#include "model/model.h"

namespace cswp::internal
{
/// One cell of a model, tabulated at some points.
struct CellSample
{
  /// Null if the material is isotropic.
  const Matrix3 *axes_at(const std::size_t q) const { return axes.empty() ? nullptr : &axes[q]; }

  std::size_t index;
  const SpaceCell &cell;
  CellTable table;               ///< In inner units.
  std::vector<Point2> points;    ///< In the user's units.
  std::vector<double> jacobians; ///< In the user's units.
  std::vector<Matrix3> axes;     ///< Empty if the material is isotropic.
  /// A mixed cell at its Gauss points, which give its pressure. Unset for other cells.
  std::optional<BodyCell> gauss = {};
};

/// Tabulates any cell of a model at the same points of the unit square or triangle.
class CellSampler
{
public:
  /// Throws InputError if a point lies outside its unit cell. The model must outlive the sampler.
  CellSampler(const Model &model, const std::vector<Point2> &on_square,
              const std::vector<Point2> &on_triangle);

  CellSample operator()(std::size_t index) const;

private:
  const Model &model;
  Tabulator exact;
  Tabulator inward;
};

/// (@p n + 1)^2 points of the unit square or triangle, row by row.
std::vector<Point2> unit_lattice(unsigned int n_corners, unsigned int n);
} // namespace cswp::internal
