#include "analysis/material_fields.h"

#include "base/small_matrices.h"

namespace cswp::internal
{
namespace
{
/// A S A^T / J for the matrix A with these columns.
Voigt<double> push_forward(const Matrix3 &columns, const Voigt<double> &stress, const double J)
{
  Voigt<double> result = kirchhoff_stress(columns, apply_operator_transpose(columns, stress));
  for (double &component : result)
    component /= J;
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

/// The entries of PointFields that are projected.
constexpr Eigen::Index n_projected = 14;

double &entry(PointFields &fields, const Eigen::Index k)
{
  return k < 6     ? fields.stress.cauchy[k]
         : k < 12  ? fields.stress.in_material_axes[k - 6]
         : k == 12 ? fields.energy_density
                   : fields.plastic_strain;
}

/// A row for each point, and a column for each of the cell's functions.
DenseMatrix function_values(const CellTable &table)
{
  DenseMatrix values(table.points.size(), table.nodes.size());
  for (Eigen::Index q = 0; q < values.rows(); ++q)
    for (Eigen::Index i = 0; i < values.cols(); ++i)
      values(q, i) = table.shape(q, i)[2];
  return values;
}

/// Whether a point with this record would yield further if its stress grew a little.
bool is_flowing(const HistoryMaterial &law, const NaturalResponse<double> &response,
                const double *const own)
{
  const Voigt<double> change =
    times(inverse(law.evaluate({}).tangent).value(), response.law_stress);
  HistoryMaterial::Step step = {response.law_strain};
  for (unsigned int v = 0; v < 6; ++v)
    step.strain[v] += 0.05 * change[v];
  std::vector<double> after(record_size(law));
  advance_record(law, step, own, after.data());
  return after[record::plastic_strain] > own[record::plastic_strain];
}

void scale_deviator(Voigt<double> &stress, const double factor)
{
  const double mean = (stress[0] + stress[1] + stress[2]) / 3;
  for (unsigned int v = 0; v < 6; ++v)
    stress[v] = factor * stress[v] + (v < 3 ? (1 - factor) * mean : 0);
}
} // namespace

void set_strains(const Voigt<double> &law_strain, const Matrix3 *const axes, PointStress &point)
{
  point.strain = point.strain_in_material_axes = law_strain;
  if (axes == nullptr)
    return;
  Matrix3 back;
  for (unsigned int k = 0; k < 9; ++k)
    back[k / 3][k % 3] = (*axes)[k % 3][k / 3];
  point.strain = times(strain_rotation(back), law_strain);
}

void fill_material_fields(const PointState &point, const Matrix3 *const axes, PointFields &fields)
{
  const Deformation<double> &d = point.deformation;
  set_strains(point.response.law_strain, axes, fields.stress);
  fields.J = point.law_J;
  fields.energy_density = point.response.energy;
  fields.plastic_strain = point.plastic_strain;
  fields.stress.cauchy = push_forward(d.F, point.response.stress, d.J);
  // With F = R U, the stress in axes that turn with the material is U S U / J.
  fields.stress.in_material_axes =
    axes == nullptr
      ? fields.stress.cauchy
      : push_forward(stretch(point.response.law_strain), point.response.law_stress, point.law_J);
  fields.stress.von_mises = std::sqrt(von_mises_squared(fields.stress.cauchy));
}

void project_history(const Model &model, const SolutionData &solution, const CellSample &sample,
                     std::vector<PointFields> &fields)
{
  const std::shared_ptr<const Records> &history = solution.history;
  const std::size_t first = model.measures().first_records[sample.index];
  const std::size_t size = model.measures().first_records[sample.index + 1] - first;
  if (!history || max_norm(history->data() + first, size) == 0)
    return;

  const BodyCell cell = model.gauss_cell(sample.index);
  const CellTable &gauss = cell.table;
  const std::vector<PointState> points =
    cell_states(model.body(), cell, solution.equilibrium.state().unknowns, history->data() + first);

  DenseMatrix values(points.size(), n_projected);
  double largest = 0;
  bool flows = false;
  for (Eigen::Index q = 0; q < values.rows(); ++q) {
    const double *const own = history->data() + first + q * (size / points.size());
    const PointState &point = points[q];
    PointFields at;
    fill_material_fields(point, cell.axes_at(q), at);
    for (Eigen::Index k = 0; k < n_projected; ++k)
      values(q, k) = entry(at, k);
    largest = std::max(largest, at.stress.von_mises);
    flows = flows || is_flowing(*with_history(*cell.material), point.response, own);
  }

  // Hanging nodes give a cell more functions than it has polynomials, hence the small shift.
  const DenseMatrix functions = function_values(gauss);
  DenseMatrix normal = functions.transpose() * functions;
  normal.diagonal().array() += 1e-13 * normal.diagonal().maxCoeff();
  const DenseMatrix projected =
    function_values(sample.table) * (inverse(normal) * (functions.transpose() * values));

  for (Eigen::Index q = 0; q < projected.rows(); ++q) {
    PointFields &at = fields[q];
    for (Eigen::Index k = 0; k < n_projected; ++k)
      entry(at, k) = projected(q, k);
    at.plastic_strain = std::max(at.plastic_strain, 0.);
    at.energy_density = std::max(at.energy_density, 0.);
    at.stress.von_mises = std::sqrt(von_mises_squared(at.stress.cauchy));
    // A polynomial overshoots the yield stress beside the edge of a plastic zone.
    if (flows && at.stress.von_mises > largest) {
      scale_deviator(at.stress.cauchy, largest / at.stress.von_mises);
      scale_deviator(at.stress.in_material_axes, largest / at.stress.von_mises);
      at.stress.von_mises = largest;
    }
  }
}
} // namespace cswp::internal
