#include "analysis/flexure.h"

#include <cswp/base/errors.h>

#include "assembly/natural_state.h"
#include "assembly/tangent_product.h"
#include "solver/linear/coil_solver.h"

#include <Eigen/Geometry>

#include <utility>

// The resultants vary along the beam as t times themselves, and so do the warping X and the beam
// strains Y that belong to them. With the matrix of the warping problem at rest,
//
//   [E R; R' A] [X; Y] = [0; I] + the loads that the rates X t, Y t and X t t cause.

namespace cswp::internal
{
namespace
{
/// A point of the unloaded beam.
struct RestPoint
{
  RestPoint(const InitialStrains &initial, const Point2 point)
    : X{point.x, point.y, 0}, kappa(initial.value_or(BeamStrains()).kappa),
      F{{{1, 0, 0},
         {0, 1, 0},
         plus({0, 0, 1}, fiber_offset(initial.value_or(BeamStrains()), point.x, point.y))}}
  {
  }

  /// Z psi + B w + S w': from beam strains, the warping with its gradient, and its rate.
  Voigt<double> strain(const Vector6 &psi, const Matrix3 &w, const Vector3 &rate) const
  {
    const Vector3 v = plus(plus({psi[0], psi[1], psi[2]}, cross3({psi[3], psi[4], psi[5]}, X)),
                           plus(rate, cross3(kappa, w[2])));
    return {w[0][0],
            w[1][1],
            inner(F[2], v),
            w[0][1] + w[1][0],
            inner(F[2], w[1]) + v[1],
            inner(F[2], w[0]) + v[0]};
  }

  Vector3 X;
  Vector3 kappa;
  Matrix3 F;
};

/// Six rows of a column.
Vector6 six(const DenseMatrix &a, const Eigen::Index first, const Eigen::Index k)
{
  return to_vector6(a.col(k).segment<6>(first));
}

/// The linear elasticity of one cell of the unloaded beam.
class RestCell
{
public:
  using Field = std::vector<Voigt<double>>; ///< A value for each Gauss point.

  RestCell(const Body &body, const BodyCell &cell)
    : body(body), cell(cell), own(cell.material->evaluate({}).tangent)
  {
    for (std::size_t q = 0; q < cell.table.points.size(); ++q) {
      points.emplace_back(body.initial, cell.table.points[q]);
      maps.push_back(strain_map(body.initial, cell.axes_at(q), cell.table.points[q]));
    }
  }

  /// The stresses of the field @p strain(q), each times its point's weight.
  template <typename Strain>
  Field stresses(const Strain &strain) const
  {
    Field result(points.size());
    DenseMatrix thetas(points.size(), 1);
    for (std::size_t q = 0; q < points.size(); ++q) {
      const Voigt<double> seen = maps[q] ? times(*maps[q], strain(q)) : strain(q);
      result[q] = times(own, seen);
      thetas(q, 0) = seen[0] + seen[1] + seen[2];
    }
    if (cell.mixed)
      thetas = cell.mixed->term.modulus * (cell.mixed->polynomials.project(thetas) - thetas);
    for (std::size_t q = 0; q < points.size(); ++q) {
      const double weight = body.weight(cell.table, q);
      for (unsigned int v = 0; v < 6; ++v)
        result[q][v] = weight * (result[q][v] + (cell.mixed && v < 3 ? thetas(q, 0) : 0));
      if (maps[q])
        result[q] = transpose_times(*maps[q], result[q]);
    }
    return result;
  }

  std::vector<RestPoint> points;

private:
  const Body &body;
  const BodyCell &cell;
  Matrix6 own;
  std::vector<std::optional<Matrix6>> maps;
};

/// The linear system of Saint-Venant's solution. Its matrices hold X, and below that Y, with a
/// column for each resultant.
class FlexureSystem
{
public:
  FlexureSystem(const Problem &problem, const Tangent &rest)
    : problem(problem), rest(rest), n(problem.layout.n_saddle()),
      sensitivities(rest.sensitivities().leftCols(n_beam_strains)),
      compliance(inverse(rest.stiffness().topLeftCorner(n_beam_strains, n_beam_strains))),
      t(DenseMatrix::Zero(6, 6))
  {
    // n' = n x kappa and m' = n x v + m x kappa.
    const RestPoint axis(problem.body->initial, {});
    for (unsigned int j = 0; j < 3; ++j) {
      Vector3 e{};
      e[j] = 1;
      for (unsigned int i = 0; i < 3; ++i) {
        t(i, j) = t(3 + i, 3 + j) = cross3(e, axis.kappa)[i];
        t(3 + i, j) = cross3(e, axis.F[2])[i];
      }
    }
    n_varying = problem.body->initial ? 6 : 2;
  }

  /// The solution if nothing varied along the beam.
  DenseMatrix uniform_solution() const
  {
    DenseMatrix Z(n + 6, 6);
    Z << sensitivities * compliance, compliance;
    return Z;
  }

  /// The rates of @p Z along the beam, for the columns that vary.
  DenseMatrix rates(const DenseMatrix &Z) const { return Z * t.leftCols(n_varying); }

  /// The loads that the rates of @p Z cause in the columns that vary.
  DenseMatrix loads(const DenseMatrix &Z) const
  {
    return loads(rates(Z), Z * (t * t.leftCols(n_varying)));
  }

  /// Solves with the matrix of the warping problem alone.
  DenseMatrix solve(DenseMatrix columns) const
  {
    DenseMatrix warping = columns.topRows(n);
    const DenseMatrix strains =
      compliance * (columns.bottomRows(6) + sensitivities.transpose() * warping);
    rest.solve_at_rest(warping);
    columns << warping + sensitivities * strains, strains;
    return columns;
  }

  /// The matrix of the warping problem times @p Z, point by point.
  DenseMatrix times_matrix(const DenseMatrix &Z) const
  {
    DenseMatrix directions = DenseMatrix::Zero(problem.layout.size(), Z.cols());
    directions.topRows(n + 6) = Z;
    DenseMatrix product = tangent_product(*problem.body, Unknowns(problem.layout), directions);
    problem.communicator.sum(product.data(), product.size());
    return product.topRows(n + 6);
  }

  /// (C' - C) dX + L dY + M ddX on the warping, and -L' dX on the beam strains.
  DenseMatrix loads(const DenseMatrix &first, const DenseMatrix &second) const
  {
    DenseMatrix result = DenseMatrix::Zero(n + 6, n_varying);
    for (const BodyCell &cell : problem.body->cells) {
      const CellTable &table = cell.table;
      const RestCell rest_cell(*problem.body, cell);
      const std::vector<RestPoint> &points = rest_cell.points;
      std::vector<Matrix3> rate(points.size());
      for (Eigen::Index k = 0; k < n_varying; ++k) {
        for (std::size_t q = 0; q < points.size(); ++q)
          rate[q] = table.interpolate(q, &first(0, k), n_varying);
        const RestCell::Field stress_rates = rest_cell.stresses([&](const std::size_t q) {
          const Vector3 second_rate =
            problem.body->initial ? table.interpolate(q, &second(0, k), n_varying)[2] : Vector3();
          return points[q].strain(six(first, n, k), rate[q], second_rate);
        });
        const RestCell::Field stresses = rest_cell.stresses(
          [&](const std::size_t q) { return points[q].strain({}, {}, rate[q][2]); });
        for (std::size_t q = 0; q < points.size(); ++q) {
          const RestPoint &point = points[q];
          const Matrix3 P = apply_operator_transpose(point.F, stresses[q]);
          const Vector3 force =
            plus(apply_operator_transpose(point.F, stress_rates[q])[2], cross3(point.kappa, P[2]));
          for (std::size_t i = 0; i < table.nodes.size(); ++i)
            for (unsigned int c = 0; c < 3; ++c)
              result(3 * std::size_t(table.nodes[i]) + c, k) +=
                inner(table.shape(q, i), {-P[0][c], -P[1][c], force[c]});
          const Vector6 resultants = by_beam_strains(point.X, P[2]);
          for (unsigned int p = 0; p < 6; ++p)
            result(n + p, k) -= resultants[p];
        }
      }
    }
    problem.communicator.sum(result.data(), result.size());
    return result;
  }

private:
  const Problem &problem;
  const Tangent &rest;
  Eigen::Index n;
  DenseMatrix sensitivities;
  DenseMatrix compliance;
  DenseMatrix t;
  Eigen::Index n_varying;
};

/// Along a helix, the part of a force or moment along its axis stays as it is, and the rest turns
/// like a wave with k = |kappa|. Each has its own matrix. The first pass misses only the moment
/// that a force causes, the second adds that, and further passes remove the rounding error.
DenseMatrix solve_curved(const Problem &problem, const FlexureSystem &system)
{
  const Eigen::Vector3d kappa(problem.body->initial->kappa.data());
  const double k = kappa.stableNorm();
  const Eigen::Vector3d axis = kappa / k;
  const Eigen::Vector3d first = axis.unitOrthogonal();
  const Eigen::Vector3cd across = first + std::complex(0., 1.) * axis.cross(first);
  DenseMatrix along = DenseMatrix::Zero(6, 2);
  ComplexMatrix turning = ComplexMatrix::Zero(6, 2);
  for (Eigen::Index half = 0; half < 2; ++half) {
    along.block<3, 1>(3 * half, half) = axis;
    turning.block<3, 1>(3 * half, half) = across;
  }

  // The columns of the multipliers and the beam strains.
  DenseMatrix units = DenseMatrix::Zero(problem.layout.n_saddle() + 6, 12);
  units.bottomRows(12).setIdentity();
  ComplexMatrix border = system.times_matrix(units);
  border.imag().rightCols(6) = -k * system.loads(units.rightCols(6), 0 * units.rightCols(6));
  const CoilSolver coil(problem, k, border);

  DenseMatrix Z = DenseMatrix::Zero(units.rows(), 6);
  double error = HUGE_VAL;
  for (unsigned int pass = 0; pass < 60 && error > 1e-20; ++pass) {
    const DenseMatrix residual = units.rightCols(6) + system.loads(Z) - system.times_matrix(Z);
    const DenseMatrix change = system.solve(residual * along) * along.transpose() +
                               (coil.solve(residual * turning) * turning.adjoint()).real();
    Z += change;
    // The error, as a fraction of each column's energy.
    const double last_error =
      std::exchange(error, max_norm(DenseMatrix(residual.transpose() * change)
                                      .diagonal()
                                      .cwiseQuotient(Z.bottomRows(6).diagonal())));
    if (pass > 2 && !(error < 0.9 * last_error))
      break;
  }
  if (!(error < 1e-10))
    throw NotConverged("The Timoshenko stiffness of the curved beam cannot be found in double "
                       "precision. Its walls are too thin; fewer cells help.");
  return Z;
}
} // namespace

Voigt<double> Flexure::strain(const InitialStrains &initial, const CellTable &table,
                              const std::size_t q, const unsigned int k) const
{
  return RestPoint(initial, table.points[q])
    .strain(six(beam_strains, 0, k), table.interpolate(q, &warping(0, k), 6),
            k < warping_rate.cols()
              ? table.interpolate(q, &warping_rate(0, k), warping_rate.cols())[2]
              : Vector3{});
}

Flexure solve_flexure(const Problem &problem, const Tangent &rest)
{
  const FlexureSystem system(problem, rest);
  const InitialStrains &initial = problem.body->initial;
  DenseMatrix Z =
    initial && problem.options.warping ? solve_curved(problem, system) : system.uniform_solution();
  if (!initial)
    Z.leftCols(2) += system.solve(system.loads(Z));
  Flexure flexure = {Z.topRows(Z.rows() - 6), system.rates(Z).topRows(Z.rows() - 6),
                     Z.bottomRows(6)};

  for (const BodyCell &cell : problem.body->cells) {
    const RestCell rest_cell(*problem.body, cell);
    std::vector<Matrix6> strains(rest_cell.points.size());
    for (std::size_t q = 0; q < strains.size(); ++q)
      for (unsigned int k = 0; k < 6; ++k)
        strains[q][k] = flexure.strain(initial, cell.table, q, k);
    for (unsigned int k = 0; k < 6; ++k) {
      const RestCell::Field stresses =
        rest_cell.stresses([&](const std::size_t q) { return strains[q][k]; });
      for (std::size_t q = 0; q < strains.size(); ++q)
        for (unsigned int j = 0; j < 6; ++j)
          flexure.compliance[k][j] += inner(strains[q][j], stresses[q]);
    }
  }
  for (auto &row : flexure.compliance)
    problem.communicator.sum(row.data(), 6);
  return flexure;
}
} // namespace cswp::internal
