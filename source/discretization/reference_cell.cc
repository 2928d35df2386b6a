#include "discretization/reference_cell.h"

#include <deal.II/base/polynomials_bernstein.h>
#include <deal.II/base/quadrature_lib.h>
#include <deal.II/lac/dynamic_sparsity_pattern.h>
#include <deal.II/lac/sparsity_tools.h>

namespace cswp::internal
{
QuadratureRule gauss_rule(const unsigned int n_corners, const unsigned int n)
{
  const dealii::Quadrature<2> rule = n_corners == 4 ? dealii::Quadrature<2>(dealii::QGauss<2>(n))
                                                    : dealii::QWitherdenVincentSimplex<2>(n);
  QuadratureRule result = {{}, rule.get_weights()};
  for (const dealii::Point<2> &point : rule.get_points())
    result.points.push_back({point[0], point[1]});
  return result;
}

std::vector<double> lagrange_places(const unsigned int degree)
{
  const dealii::QGaussLobatto<1> rule(degree + 1);
  std::vector<double> places;
  for (const dealii::Point<1> &point : rule.get_points())
    places.push_back(point[0]);
  return places;
}

ReferenceBasis bernstein_basis(const unsigned int degree)
{
  const auto evaluate =
    [polynomials = dealii::generate_complete_bernstein_basis<double>(degree)](const Point2 unit) {
      std::vector<Vector3> result;
      for (const auto &second : polynomials)
        for (const auto &first : polynomials) {
          std::array<double, 2> a{};
          std::array<double, 2> b{};
          first.value(unit.x, 1, a.data());
          second.value(unit.y, 1, b.data());
          result.push_back({a[1] * b[0], a[0] * b[1], a[0] * b[0]});
        }
      return result;
    };
  return {4, evaluate};
}

std::vector<unsigned int> cuthill_mckee(const Space &space)
{
  dealii::DynamicSparsityPattern pattern(space.nodes.size());
  for (const SpaceCell &cell : space.cells) {
    std::vector<dealii::types::global_dof_index> nodes(cell.nodes.begin(), cell.nodes.end());
    std::sort(nodes.begin(), nodes.end());
    for (const auto node : nodes)
      pattern.add_entries(node, nodes.begin(), nodes.end(), true);
  }
  std::vector<dealii::types::global_dof_index> number(space.nodes.size());
  dealii::SparsityTools::reorder_Cuthill_McKee(pattern, number);
  // Starting again from the far end runs along a wall instead of outward from its middle.
  const dealii::types::global_dof_index last =
    std::max_element(number.begin(), number.end()) - number.begin();
  dealii::SparsityTools::reorder_Cuthill_McKee(pattern, number, {last});
  return {number.begin(), number.end()};
}
} // namespace cswp::internal
