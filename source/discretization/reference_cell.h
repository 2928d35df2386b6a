#pragma once

#include "discretization/space.h"

// The parts of deal.II that the spaces use, declared without deal.II's headers.

namespace cswp::internal
{
/// Points on the unit square or triangle.
struct QuadratureRule
{
  std::vector<Point2> points;
  std::vector<double> weights;
};

/// Gauss's rule with @p n points a direction; on triangles, one of the same order.
QuadratureRule gauss_rule(unsigned int n_corners, unsigned int n);

/// The places from 0 to 1 of a Lagrange quadrilateral's nodes along one direction.
std::vector<double> lagrange_places(unsigned int degree);

/// Products of Bernstein polynomials, with the first direction running fastest.
ReferenceBasis bernstein_basis(unsigned int degree);

/// New numbers for the nodes.
std::vector<unsigned int> cuthill_mckee(const Space &space);
} // namespace cswp::internal
