#include "analysis/cell_errors.h"

#include "analysis/fields.h"
#include "base/small_matrices.h"
#include "discretization/inner_corners.h"

// The error is the energy of the difference between the two sections' stresses. The error along a
// direction is the part of that difference which no parabola fits, since the strain of cubic cells
// follows parabolas.

namespace cswp::internal
{
namespace
{
/// Gauss points in each direction.
constexpr unsigned int n = 6;

/// Stresses at the Gauss points, indexed along the mesh's own two directions.
using Samples = std::array<std::array<Voigt<double>, n>, n>;

/// The matrix that maps values at the points to their residuals from the best parabola.
Matrix6 beyond_parabola(const Vector6 &x, const Vector6 &weights)
{
  Matrix6 result;
  for (unsigned int i = 0; i < n; ++i)
    for (unsigned int j = 0; j < n; ++j) {
      result[i][j] = i == j ? 1 : 0;
      for (unsigned int k = 0; k < 3; ++k)
        result[i][j] -= (2 * k + 1) * weights[j] * std::legendre(k, 2 * x[i] - 1) *
                        std::legendre(k, 2 * x[j] - 1);
    }
  return result;
}

/// For each cell of the mesh, the section's cell.
std::vector<std::size_t> cells_of(const Model &model)
{
  const std::vector<SpaceCell> &cells = model.reference().space.cells;
  std::vector<std::size_t> index(cells.size());
  for (std::size_t c = 0; c < cells.size(); ++c)
    index[cells[c].mesh_cell] = c;
  return index;
}

/// The place along the mesh's directions of point @p q of a cell that a space has turned.
std::array<unsigned int, 2> place_of(const std::size_t q, const MeshCell &own,
                                     const SpaceCell &turned)
{
  std::array<unsigned int, 2> place = {static_cast<unsigned int>(q % n),
                                       static_cast<unsigned int>(q / n)};
  for (unsigned int k = 0; norm(own.corners.at(k) - turned.corners[0]) > 0; ++k)
    place = {n - 1 - place[1], place[0]};
  return place;
}

/// Six loads, each scaled by how much its stiffness differs. Any turn of the axes gives the same.
std::array<Resultants, 6> telling_loads(const Matrix6 &coarse, const Matrix6 &fine)
{
  Matrix6 strains;
  const Vector6 ratios = eigenvalues(coarse, fine, strains);
  std::array<Resultants, 6> loads;
  for (unsigned int k = 0; k < 6; ++k)
    for (unsigned int i = 0; i < 6; ++i)
      loads[k][i] = std::sqrt(std::abs(ratios[k] - 1) + 1e-4) * inner(fine[i], strains[k]);
  return loads;
}

/// The stresses of one of the two solutions, scaled by how much the solutions differ.
std::vector<PointStress> telling_stresses(const Model &model, const CellSample &sample,
                                          const Inflation &inflation,
                                          SolutionData Inflation::*const which)
{
  const double factor = std::sqrt((inflation.change + 1e-4) / std::abs(2 * inflation.fine.energy));
  std::vector<PointStress> stresses;
  for (const PointFields &fields : evaluate_fields(model, inflation.*which, sample))
    for (double &entry : stresses.emplace_back(fields.stress).in_material_axes)
      entry *= factor;
  return stresses;
}
} // namespace

std::vector<std::array<DirectedError, 2>> cell_errors(const Mesh &mesh, const Trial &coarse,
                                                      const Trial &fine,
                                                      const std::vector<Inflation> &inflations)
{
  const QuadratureRule rule = gauss_rule(4, n);
  Vector6 x;
  Vector6 weights;
  for (unsigned int i = 0; i < n; ++i) {
    x[i] = rule.points[i].x;
    weights[i] = std::sqrt(rule.weights[i * n + i]);
  }
  const Matrix6 filter = beyond_parabola(x, weights);
  const std::array<Resultants, 6> loads =
    telling_loads(coarse.linear.properties.timoshenko, fine.linear.properties.timoshenko);
  const CellSampler on_coarse(coarse.model, rule.points, {});
  const CellSampler on_fine(fine.model, rule.points, {});
  const std::vector<std::size_t> coarse_cells = cells_of(coarse.model);
  const std::vector<std::size_t> fine_cells = cells_of(fine.model);

  std::vector<std::array<DirectedError, 2>> errors(mesh.cells.size());
  for (std::size_t c = 0; c < errors.size(); ++c) {
    const CellSample first = on_coarse(coarse_cells[c]);
    const CellSample second = on_fine(fine_cells[c]);
    const SpaceCell &cell = second.cell;
    const Matrix6 compliance =
      inverse(fine.model.reference().region_of(cell).material->evaluate({}).tangent).value();
    const auto energy = [&](const std::size_t q, const Voigt<double> &stress) {
      return rule.weights[q] * second.jacobians[q] * inner(stress, times(compliance, stress));
    };

    double total = 1e-300;
    std::array<double, 2> moments{};
    for (std::size_t l = 0; l < loads.size() + inflations.size(); ++l) {
      const auto stresses = [&](const Trial &trial, const CellSample &at,
                                SolutionData Inflation::*const which) {
        return l < loads.size()
                 ? recover_stresses(trial.model, trial.linear.flexure, loads[l], at)
                 : telling_stresses(trial.model, at, inflations[l - loads.size()], which);
      };
      const std::vector<PointStress> a = stresses(coarse, first, &Inflation::coarse);
      const std::vector<PointStress> b = stresses(fine, second, &Inflation::fine);
      Samples difference;
      for (std::size_t q = 0; q < a.size(); ++q) {
        const auto [i, j] = place_of(q, mesh.cells[c], cell);
        for (unsigned int v = 0; v < 6; ++v)
          difference[i][j][v] = a[q].in_material_axes[v] - b[q].in_material_axes[v];
      }
      for (std::size_t q = 0; q < a.size(); ++q) {
        const std::array<unsigned int, 2> place = place_of(q, mesh.cells[c], cell);
        const auto [i, j] = place;
        const double here = energy(q, difference[i][j]);
        total += here;
        for (unsigned int k = 0; k < 2; ++k) {
          Voigt<double> rest{};
          for (unsigned int m = 0; m < n; ++m)
            for (unsigned int v = 0; v < 6; ++v)
              rest[v] += filter[place[k]][m] * (k == 0 ? difference[m][j] : difference[i][m])[v];
          errors[c][k].size += energy(q, rest);
          moments[k] += here * x[place[k]];
        }
      }
    }
    for (unsigned int k = 0; k < 2; ++k)
      errors[c][k].center = moments[k] / total;
  }
  return errors;
}

std::vector<double> stress_changes(const Mesh &mesh, const Trial &coarse, const Trial &fine)
{
  const std::vector<Point2> lattice = unit_lattice(4, 4);
  const CellSampler on_coarse(coarse.model, lattice, {});
  const CellSampler on_fine(fine.model, lattice, {});
  const std::vector<std::size_t> coarse_cells = cells_of(coarse.model);
  const std::vector<std::size_t> fine_cells = cells_of(fine.model);
  const double size = fine.model.units().length;
  const std::vector<Point2> corners = inner_corners(coarse.model.reference().space, 1e-7 * size);

  // Shear forces act at the shear center, and the axial force at the tension center.
  const Properties &properties = fine.linear.properties;
  const Point2 shear = properties.shear_center - properties.reference_point;
  const Point2 tension = properties.tension_center - properties.reference_point;
  const std::array<Resultants, 6> loads = {{{{1, 0, 0}, {0, 0, -shear.y}},
                                            {{0, 1, 0}, {0, 0, shear.x}},
                                            {{0, 0, 1}, {tension.y, -tension.x, 0}},
                                            {{}, {1, 0, 0}},
                                            {{}, {0, 1, 0}},
                                            {{}, {0, 0, 1}}}};
  Vector6 peaks{};
  std::vector<Vector6> changes(mesh.cells.size());
  for (std::size_t c = 0; c < changes.size(); ++c) {
    const CellSample first = on_coarse(coarse_cells[c]);
    const CellSample second = on_fine(fine_cells[c]);
    const Point2 center = first.points[lattice.size() / 2];
    double radius = 0;
    for (const Point2 point : first.points)
      radius = std::max(radius, norm(point - center));
    if (std::any_of(corners.begin(), corners.end(), [&](const Point2 corner) {
          return norm(corner - center) < std::max(2.3 * radius, 0.03 * size);
        }))
      continue;
    for (unsigned int l = 0; l < loads.size(); ++l) {
      const std::vector<PointStress> a =
        recover_stresses(coarse.model, coarse.linear.flexure, loads[l], first);
      const std::vector<PointStress> b =
        recover_stresses(fine.model, fine.linear.flexure, loads[l], second);
      for (std::size_t q = 0; q < a.size(); ++q)
        for (unsigned int v = 0; v < 6; ++v) {
          peaks[l] = std::max(peaks[l], std::abs(b[q].cauchy[v]));
          changes[c][l] = std::max(changes[c][l], std::abs(a[q].cauchy[v] - b[q].cauchy[v]));
        }
    }
  }
  std::vector<double> largest(changes.size());
  for (std::size_t c = 0; c < changes.size(); ++c)
    for (unsigned int l = 0; l < loads.size(); ++l)
      largest[c] = std::max(largest[c], changes[c][l] / (peaks[l] + 1e-300));
  return largest;
}
} // namespace cswp::internal
