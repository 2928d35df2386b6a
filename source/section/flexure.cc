#include "section/flexure.h"

#include <cswp/base/errors.h>

#include "assembly/natural_state.h"
#include "base/gmres.h"
#include "base/strings.h"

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

/// Calls @p visit with each Gauss point and its elasticity times its weight.
template <typename Visitor>
void for_each_point(const Body &body, const Visitor &visit)
{
  for (const BodyCell &cell : body.cells) {
    const Matrix6 own = cell.material->evaluate({}).tangent;
    for (std::size_t q = 0; q < cell.table.points.size(); ++q) {
      const std::optional<Matrix6> map =
        strain_map(body.initial, cell.axes_at(q), cell.table.points[q]);
      Matrix6 elasticity = map ? congruence(own, *map) : own;
      for (auto &row : elasticity)
        for (double &entry : row)
          entry *= body.weight(cell.table, q);
      visit(cell.table, q, elasticity);
    }
  }
}

/// Its matrices hold X, and below that Y, with a column for each resultant.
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

  /// If nothing varied along the beam.
  DenseMatrix uniform_solution() const
  {
    DenseMatrix Z(n + 6, 6);
    Z << sensitivities * compliance, compliance;
    return Z;
  }

  /// Of the columns that have any.
  DenseMatrix rates(const DenseMatrix &Z) const { return Z * t.leftCols(n_varying); }

  /// What the rates of @p Z add to those columns.
  DenseMatrix correction(const DenseMatrix &Z) const
  {
    DenseMatrix result = loads(rates(Z), Z * (t * t.leftCols(n_varying)));
    DenseMatrix warping = result.topRows(n);
    const DenseMatrix strains =
      compliance * (result.bottomRows(6) + sensitivities.transpose() * warping);
    rest.solve_at_rest(warping);
    result << warping + sensitivities * strains, strains;
    return result;
  }

private:
  /// (C' - C) dX + L dY + M ddX on the warping, and -L' dX on the beam strains.
  DenseMatrix loads(const DenseMatrix &first, const DenseMatrix &second) const
  {
    DenseMatrix result = DenseMatrix::Zero(n + 6, n_varying);
    for_each_point(
      *problem.body, [&](const CellTable &table, const std::size_t q, const Matrix6 &elasticity) {
        const RestPoint point(problem.body->initial, table.points[q]);
        for (Eigen::Index k = 0; k < n_varying; ++k) {
          const Matrix3 rate = table.interpolate(q, &first(0, k), n_varying);
          const Vector3 second_rate =
            problem.body->initial ? table.interpolate(q, &second(0, k), n_varying)[2] : Vector3();
          const Vector3 traction_rate = apply_operator_transpose(
            point.F, times(elasticity, point.strain(six(first, n, k), rate, second_rate)))[2];
          const Matrix3 P =
            apply_operator_transpose(point.F, times(elasticity, point.strain({}, {}, rate[2])));
          const Vector3 force = plus(traction_rate, cross3(point.kappa, P[2]));
          for (std::size_t i = 0; i < table.nodes.size(); ++i)
            for (unsigned int c = 0; c < 3; ++c)
              result(3 * std::size_t(table.nodes[i]) + c, k) +=
                inner(table.shape(q, i), {-P[0][c], -P[1][c], force[c]});
          const Vector6 resultants = by_beam_strains(point.X, P[2]);
          for (unsigned int p = 0; p < 6; ++p)
            result(n + p, k) -= resultants[p];
        }
      });
    problem.communicator.sum(result.data(), result.size());
    return result;
  }

  const Problem &problem;
  const Tangent &rest;
  Eigen::Index n;
  DenseMatrix sensitivities;
  DenseMatrix compliance;
  DenseMatrix t;
  Eigen::Index n_varying;
};

/// In a curved beam the correction changes the rates in turn, and repeating it need not converge.
DenseMatrix solve_curved(const FlexureSystem &system)
{
  const DenseMatrix uniform = system.uniform_solution();
  // Each column counts by its own size, which for a thin wall's torsion is far the largest.
  const DenseVector sizes = uniform.colwise().norm();
  const auto flatten = [&](const DenseMatrix &Z) -> DenseVector {
    return DenseMatrix(Z * sizes.cwiseInverse().asDiagonal()).reshaped<Eigen::RowMajor>();
  };
  const auto unflatten = [&](const DenseVector &x) -> DenseMatrix {
    return x.reshaped<Eigen::RowMajor>(uniform.rows(), 6) * sizes.asDiagonal();
  };
  DenseVector x = flatten(uniform);
  const double residual = solve_by_gmres(
    [&](const DenseVector &y) -> DenseVector {
      return y - flatten(system.correction(unflatten(y)));
    },
    flatten(uniform), 1e-12, 1000, x);
  if (!(residual < 1e-6))
    throw NotConverged("The Timoshenko stiffness of the curved beam cannot be found: its iteration "
                       "ends at a residual of " +
                       to_text(residual, 2) + ". The walls are too thin for this curvature.");
  return unflatten(x);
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
  DenseMatrix Z = initial ? solve_curved(system) : system.uniform_solution();
  if (!initial)
    Z.leftCols(2) += system.correction(Z);
  Flexure flexure = {Z.topRows(Z.rows() - 6), system.rates(Z).topRows(Z.rows() - 6),
                     Z.bottomRows(6)};

  for_each_point(*problem.body,
                 [&](const CellTable &table, const std::size_t q, const Matrix6 &elasticity) {
                   Matrix6 strains;
                   for (unsigned int k = 0; k < 6; ++k)
                     strains[k] = flexure.strain(initial, table, q, k);
                   for (unsigned int k = 0; k < 6; ++k) {
                     const Vector6 work = times(strains, times(elasticity, strains[k]));
                     std::transform(work.begin(), work.end(), flexure.compliance[k].begin(),
                                    flexure.compliance[k].begin(), std::plus<>());
                   }
                 });
  for (auto &row : flexure.compliance)
    problem.communicator.sum(row.data(), 6);
  return flexure;
}
} // namespace cswp::internal
