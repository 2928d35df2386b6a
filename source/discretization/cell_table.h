#pragma once

#include "base/assertions.h"
#include "discretization/reference_cell.h"

namespace cswp::internal
{
/// A cell's functions at a set of points. Both kinds of space end in this form.
struct CellTable
{
  /// (N_,1, N_,2, N) of local node @p i at point @p q.
  const Vector3 &shape(const std::size_t q, const std::size_t i) const
  {
    AssertIndexRange(q, points.size());
    AssertIndexRange(i, nodes.size());
    return shapes[q * nodes.size() + i];
  }

  /// A field's derivatives along X1 and X2 and its value. Component c of node k is
  /// values[(3 k + c) stride].
  Matrix3 interpolate(std::size_t q, const double *values, std::size_t stride = 1) const;

  /// Moves the origin, and divides lengths by @p length and weights by @p area.
  void rescale(Point2 origin, double length, double area);

  std::vector<unsigned int> nodes;
  std::vector<Vector3> shapes;
  std::vector<Point2> points;
  std::vector<double> weights; ///< The rule's times the Jacobian; not positive if inverted.
};

/// The two tangents and the position at one unit point of a cell.
Triple<Point2> map_point(const Space &space, const SpaceCell &cell, Point2 unit);

/// Evaluates a space at the same unit points in each cell.
class Tabulator
{
public:
  /// @p rule gives the points for a cell with the given number of corners.
  Tabulator(const Space &space, const std::function<QuadratureRule(unsigned int)> &rule);

  CellTable operator()(const SpaceCell &cell) const;

  const QuadratureRule &rule(const SpaceCell &cell) const { return rules[cell.basis]; }

private:
  const Space &space;
  std::vector<QuadratureRule> rules;
  std::vector<std::vector<std::vector<Vector3>>> polynomials; ///< By basis and point.
};
} // namespace cswp::internal
