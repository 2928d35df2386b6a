#pragma once

#include "geometry/mesh/geometry.h"

namespace cswp::internal
{
/// Polynomials on the unit square or triangle.
struct ReferenceBasis
{
  unsigned int n_corners = 4;
  /// For each polynomial its two derivatives and its value.
  std::function<std::vector<Vector3>(Point2)> evaluate;
};

struct SpaceCell
{
  /// Adds @p factor times reference polynomial @p k to the function of @p node.
  void add(unsigned int node, unsigned int k, double factor, unsigned int n_polynomials);

  unsigned int basis = 0;
  std::vector<unsigned int> nodes; ///< The nodes whose functions do not vanish on this cell.

  /// A row for each node, with the reference polynomials' shares in its function, which is then
  /// divided by the sum of all. It holds Bezier extraction with the weights, or hanging nodes.
  /// Empty if the functions are the polynomials.
  std::vector<double> extraction;

  unsigned int mesh_cell = 0; ///< The cell's index in a Mesh, if it comes from a Mesh.
  unsigned int piece = 0;
  std::array<Point2, 4> corners{}; ///< In the piece's coordinates, where it has any.
};

/// An isoparametric space of scalar functions; each node carries three displacements.
struct Space
{
  unsigned int degree = 0;
  bool is_nurbs = false;
  std::vector<Point2> nodes; ///< Support points or control points.
  std::vector<ReferenceBasis> bases;
  std::vector<SpaceCell> cells;
};

/// Either kind of space, numbered for a narrow band, with the cells in the same order.
Space make_space(const Geometry &geometry);

Space lagrange_space(const Mesh &mesh, unsigned int degree);
Space lagrange_space(const UserTriangulation &mesh, unsigned int degree);
Space nurbs_space(const std::vector<NurbsPatch> &patches, const std::string &source);
} // namespace cswp::internal
