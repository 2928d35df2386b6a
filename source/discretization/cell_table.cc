#include "discretization/cell_table.h"

namespace cswp::internal
{
namespace
{
/// A cell's functions, with derivatives in the unit coordinates.
void extract(const SpaceCell &cell, const std::vector<Vector3> &polynomials,
             Vector3 *const functions)
{
  AssertDimension(cell.extraction.empty() ? polynomials.size()
                                          : cell.extraction.size() / polynomials.size(),
                  cell.nodes.size());
  if (cell.extraction.empty()) {
    std::copy(polynomials.begin(), polynomials.end(), functions);
    return;
  }
  Vector3 sum{};
  for (std::size_t i = 0; i < cell.nodes.size(); ++i) {
    functions[i] = {};
    for (std::size_t k = 0; k < polynomials.size(); ++k)
      for (unsigned int c = 0; c < 3; ++c)
        functions[i][c] += cell.extraction[i * polynomials.size() + k] * polynomials[k][c];
    for (unsigned int c = 0; c < 3; ++c)
      sum[c] += functions[i][c];
  }
  for (std::size_t i = 0; i < cell.nodes.size(); ++i) {
    const double value = functions[i][2] / sum[2];
    functions[i] = {(functions[i][0] - value * sum[0]) / sum[2],
                    (functions[i][1] - value * sum[1]) / sum[2], value};
  }
}

/// The two tangents and the position. Offsets from one node keep the digits of a far section.
Triple<Point2> map(const Space &space, const SpaceCell &cell, const Vector3 *const functions)
{
  const Point2 origin = space.nodes[cell.nodes[0]];
  Triple<Point2> result{};
  for (std::size_t i = 0; i < cell.nodes.size(); ++i)
    for (unsigned int c = 0; c < 3; ++c)
      result[c] = result[c] + functions[i][c] * (space.nodes[cell.nodes[i]] - origin);
  result[2] = result[2] + origin;
  return result;
}
} // namespace

Matrix3 CellTable::interpolate(const std::size_t q, const double *const values,
                               const std::size_t stride) const
{
  Matrix3 result{};
  for (std::size_t i = 0; i < nodes.size(); ++i)
    for (unsigned int a = 0; a < 3; ++a)
      for (unsigned int c = 0; c < 3; ++c)
        result[a][c] += shape(q, i)[a] * values[(3 * std::size_t(nodes[i]) + c) * stride];
  return result;
}

void CellTable::rescale(const Point2 origin, const double length, const double area)
{
  for (Vector3 &function : shapes)
    function = {function[0] * length, function[1] * length, function[2]};
  for (Point2 &point : points)
    point = 1 / length * (point - origin);
  for (double &weight : weights)
    weight /= area;
}

Triple<Point2> map_point(const Space &space, const SpaceCell &cell, const Point2 unit)
{
  std::vector<Vector3> functions(cell.nodes.size());
  extract(cell, space.bases[cell.basis].evaluate(unit), functions.data());
  return map(space, cell, functions.data());
}

Tabulator::Tabulator(const Space &space, const std::function<QuadratureRule(unsigned int)> &rule)
  : space(space)
{
  for (const ReferenceBasis &basis : space.bases) {
    rules.push_back(rule(basis.n_corners));
    polynomials.emplace_back();
    for (const Point2 unit : rules.back().points)
      polynomials.back().push_back(basis.evaluate(unit));
  }
}

CellTable Tabulator::operator()(const SpaceCell &cell) const
{
  const std::size_t n = cell.nodes.size();
  const std::size_t n_points = rule(cell).points.size();
  CellTable table = {cell.nodes, std::vector<Vector3>(n_points * n), std::vector<Point2>(n_points),
                     rule(cell).weights};
  for (std::size_t q = 0; q < n_points; ++q) {
    Vector3 *const functions = &table.shapes[q * n];
    extract(cell, polynomials[cell.basis][q], functions);
    const auto [a, b, x] = map(space, cell, functions);
    const double jacobian = cross(a, b);
    table.points[q] = x;
    table.weights[q] *= jacobian;
    for (Vector3 *f = functions; f != functions + n; ++f)
      *f = {(b.y * (*f)[0] - a.y * (*f)[1]) / jacobian, (a.x * (*f)[1] - b.x * (*f)[0]) / jacobian,
            (*f)[2]};
  }
  return table;
}
} // namespace cswp::internal
