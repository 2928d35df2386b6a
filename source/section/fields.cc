#include "section/fields.h"

#include "assembly/deformation.h"
#include "base/small_matrices.h"

namespace cswp::internal
{
namespace
{
auto rule_from(const std::function<std::vector<Point2>(unsigned int)> &unit_points,
               const double shrink)
{
  return [&unit_points, shrink](const unsigned int n_corners) {
    const Point2 center = n_corners == 3 ? Point2{1. / 3, 1. / 3} : Point2{0.5, 0.5};
    QuadratureRule rule = {unit_points(n_corners), {}};
    for (Point2 &point : rule.points)
      point = point + shrink * (center - point);
    rule.weights.assign(rule.points.size(), 1);
    return rule;
  };
}

/// A S A^T / J for the matrix A with these columns.
Voigt<double> push_forward(const Matrix3 &columns, const Voigt<double> &stress, const double J)
{
  const Matrix3 P = apply_operator_transpose(columns, stress);
  Voigt<double> result;
  for (unsigned int v = 0; v < 6; ++v) {
    const auto [i, j] = voigt_pair[v];
    result[v] = (P[0][i] * columns[0][j] + P[1][i] * columns[1][j] + P[2][i] * columns[2][j]) / J;
  }
  return result;
}

/// U, the root of I + 2 E.
Matrix3 stretch(const Voigt<double> &e)
{
  Matrix3 axes;
  const Vector3 squares = eigenvalues(
    {{{1 + 2 * e[0], e[3], e[5]}, {e[3], 1 + 2 * e[1], e[4]}, {e[5], e[4], 1 + 2 * e[2]}}}, axes);
  Matrix3 result{};
  for (unsigned int k = 0; k < 3; ++k)
    for (unsigned int i = 0; i < 3; ++i)
      for (unsigned int j = 0; j < 3; ++j)
        result[i][j] += std::sqrt(std::abs(squares[k])) * axes[k][i] * axes[k][j];
  return result;
}

} // namespace

Sampler::Sampler(const SectionCore &model,
                 const std::function<std::vector<Point2>(unsigned int)> &unit_points)
  : section(model.reference()), units(model.frame().units),
    exact(section.space, rule_from(unit_points, 0)),
    inward(section.space, rule_from(unit_points, 0.2))
{
}

SampledCell Sampler::operator()(const SpaceCell &cell) const
{
  SampledCell result = {exact(cell), {}, section.region_of(cell).material.get(), {}};
  const CellTable nearby = inward(cell);
  CellTable &table = result.table;
  result.points = table.points;
  for (std::size_t q = 0; q < table.points.size(); ++q) {
    if (!(table.weights[q] > 1e-3 * nearby.weights[q]))
      for (std::size_t i = 0; i < table.nodes.size(); ++i)
        std::copy_n(nearby.shape(q, i).begin(), 2,
                    table.shapes[q * table.nodes.size() + i].begin());
    if (const auto axes = section.axes_at(cell, exact.rule(cell).points[q], table.points[q]))
      result.axes.push_back(*axes);
  }
  table.rescale(units.origin, units.length, units.area);
  return result;
}

std::vector<PointFields> evaluate_fields(const SectionCore &model, const State &state,
                                         const SampledCell &cell)
{
  const Units &units = model.frame().units;
  const Matrix6 shift = strain_shift(model.frame().centroid_offset());
  std::vector<PointFields> result(cell.points.size());
  for (std::size_t q = 0; q < result.size(); ++q) {
    PointFields &fields = result[q];
    const Deformation<double> d = deformation_at(cell.table, q, state.unknowns);
    for (unsigned int c = 0; c < 3; ++c) {
      Vector6 rates{};
      for (std::size_t i = 0; i < cell.table.nodes.size(); ++i)
        for (unsigned int p = 0; p < 6; ++p)
          rates[p] += cell.table.shape(q, i)[2] *
                      state.sensitivities(3 * std::size_t(cell.table.nodes[i]) + c, p);
      rates = transpose_times(shift, rates);
      fields.warping[c] = units.length * d.u[c];
      for (unsigned int p = 0; p < 6; ++p)
        fields.sensitivities[p][c] = units.length * rates[p] / units.load(p);
    }

    const std::optional<Matrix6> rotation =
      cell.axes.empty() ? std::nullopt : std::optional(strain_rotation(cell.axes[q]));
    const Voigt<double> strain = rotation ? times(*rotation, d.E) : d.E;
    const Material::Response response = cell.material->evaluate(strain);
    fields.J = d.J;
    fields.energy_density = response.energy;
    fields.stress.cauchy = push_forward(
      d.F, rotation ? transpose_times(*rotation, response.stress) : response.stress, d.J);
    // With F = R U, the stress in axes that turn with the material is U S U / J.
    fields.stress.in_material_axes =
      rotation ? push_forward(stretch(strain), response.stress, d.J) : fields.stress.cauchy;
    fields.stress.von_mises = std::sqrt(von_mises_squared(fields.stress.cauchy));
  }
  return result;
}

std::vector<PointStress> recover_stress(const SectionCore &model, const Resultants &resultants,
                                        const SampledCell &cell)
{
  Vector6 loads;
  for (unsigned int k = 0; k < 6; ++k)
    loads[k] = resultants[k] / model.frame().units.conjugate(k);
  loads = transpose_times(strain_shift(-1 * model.frame().centroid_offset()), loads);

  const Matrix6 elasticity = cell.material->evaluate({}).tangent;
  std::vector<PointStress> result(cell.points.size());
  for (std::size_t q = 0; q < result.size(); ++q) {
    Matrix6 unit_strains;
    for (unsigned int k = 0; k < 6; ++k)
      unit_strains[k] = model.flexure().strain(cell.table, q, k);
    const Matrix6 rotation = strain_rotation(
      cell.axes.empty() ? Matrix3{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}} : cell.axes[q]);
    result[q].in_material_axes =
      times(elasticity, times(rotation, transpose_times(unit_strains, loads)));
    result[q].cauchy = transpose_times(rotation, result[q].in_material_axes);
    result[q].von_mises = std::sqrt(von_mises_squared(result[q].cauchy));
  }
  return result;
}

} // namespace cswp::internal
