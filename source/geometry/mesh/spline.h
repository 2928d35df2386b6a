#pragma once

#include "base/algebra.h"

#include <vector>

namespace cswp::internal
{
/// The B-splines over one open knot vector.
struct SplineBasis
{
  unsigned int size() const { return knots.size() - degree - 1; }

  /// The indices s with knots[s] < knots[s + 1]. Functions s - degree to s live on such a span.
  std::vector<unsigned int> spans() const;

  /// The weights of a span's coefficients in the polar form of its polynomial, at `degree`
  /// arguments. Knot insertion, degree elevation and Bezier extraction all evaluate polar forms.
  std::vector<double> blossom(unsigned int span, const std::vector<double> &arguments) const;

  /// Entry [k][i] is the coefficient of Bernstein polynomial k in the span's function i.
  std::vector<std::vector<double>> bezier_extraction(unsigned int span) const;

  unsigned int degree = 1;
  std::vector<double> knots = {0, 0, 1, 1};
};

/// A NURBS surface in the plane.
struct NurbsPatch
{
  /// The index of a control point.
  unsigned int index(const unsigned int i, const unsigned int j) const
  {
    return j * basis[0].size() + i;
  }
  Point2 position(const unsigned int k) const
  {
    return {points[k][0] / points[k][2], points[k][1] / points[k][2]};
  }

  /// The point at parameters within the knots' range.
  Point2 evaluate(Point2 parameters) const;

  /// Raises the degree, keeping the smoothness at each knot, and then splits each span evenly.
  void refine(unsigned int degree, const std::array<unsigned int, 2> &parts);

  /// Reverses the first direction if the parametrization is clockwise.
  void make_right_handed();

  std::array<SplineBasis, 2> basis;
  std::vector<Vector3> points; ///< (w x, w y, w), with the first direction running fastest.
};
} // namespace cswp::internal
