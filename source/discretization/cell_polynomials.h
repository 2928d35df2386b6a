#pragma once

#include "base/dense.h"
#include "discretization/cell_table.h"

namespace cswp::internal
{
/// The complete polynomials up to some degree in X1 and X2, orthonormal over the points of one
/// cell.
class CellPolynomials
{
public:
  /// @p weights belong to the @p points.
  CellPolynomials(unsigned int degree, const std::vector<Point2> &points,
                  const DenseVector &weights);

  Eigen::Index size() const { return values.cols(); }

  /// All polynomials at any point.
  DenseVector at(Point2 point) const;

  /// The coefficients of the projection of each column, which has a value for each point.
  DenseMatrix coefficients(const ConstMatrixView &columns) const
  {
    return weighted.transpose() * columns;
  }

  /// The projection of each column, at the points.
  DenseMatrix project(const ConstMatrixView &columns) const
  {
    return values * coefficients(columns);
  }

  DenseMatrix values;   ///< A row for each point, and a column for each polynomial.
  DenseMatrix weighted; ///< The values times the weights.

private:
  /// A polynomial is an earlier one times a coordinate, made orthogonal to all earlier ones.
  struct Step
  {
    Eigen::Index parent;
    unsigned int coordinate;
  };

  std::array<double, 2> local(Point2 point) const;

  Point2 center;
  Point2 axis; ///< The cell's long direction.
  std::vector<Step> steps;
  DenseMatrix
    recurrence; ///< Column k has the shares of the earlier polynomials, and then the norm.
};
} // namespace cswp::internal
