#include "discretization/cell_table.h"

namespace cswp::internal
{
namespace
{
/// A cell's functions, with derivatives in the unit coordinates.
void extract(const SpaceCell &cell, const std::vector<Vector3> &polynomials,
             Vector3 *const functions)
{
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

/// The nearest unit point that Newton's method finds, and how far off it is relative to the cell.
std::pair<double, Point2> invert_map(const Space &space, const SpaceCell &cell, const Point2 point,
                                     const double size)
{
  const ReferenceBasis &basis = space.bases[cell.basis];
  std::vector<Vector3> functions(cell.nodes.size());
  Point2 unit = {0.4, 0.4};
  std::pair<double, Point2> best = {1, unit};
  for (unsigned int iteration = 0; iteration < 30 && best.first > 1e-13; ++iteration) {
    extract(cell, basis.evaluate(unit), functions.data());
    const auto [a, b, x] = map(space, cell, functions.data());
    if (norm(point - x) / size < best.first)
      best = {norm(point - x) / size, unit};
    if (!(cross(a, b) > 0))
      break;
    unit = unit + 1 / cross(a, b) * Point2{cross(point - x, b), cross(a, point - x)};
    unit = {std::clamp(unit.x, 0., 1.), std::clamp(unit.y, 0., 1.)};
    if (basis.n_corners == 3 && unit.x + unit.y > 1)
      unit = 1 / (unit.x + unit.y) * unit;
  }
  return best;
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

std::optional<Location> locate(const Space &space, const Point2 point)
{
  // A point of a curved boundary lies a little off the cells that approximate it.
  double nearest = 1e-3;
  std::optional<Location> result;
  for (unsigned int c = 0; c < space.cells.size() && nearest > 1e-12; ++c) {
    const SpaceCell &cell = space.cells[c];
    const Point2 origin = space.nodes[cell.nodes[0]];
    double size = 0;
    for (const unsigned int node : cell.nodes)
      size = std::max(size, norm(space.nodes[node] - origin));
    if (!(norm(point - origin) <= 1.5 * size))
      continue;
    if (const auto [distance, unit] = invert_map(space, cell, point, size); distance < nearest) {
      nearest = distance;
      result = {c, unit};
    }
  }
  return result;
}
} // namespace cswp::internal
