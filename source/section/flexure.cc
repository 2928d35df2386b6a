#include "section/flexure.h"

#include "base/assertions.h"

namespace cswp::internal
{
namespace
{
/// Z psi + B w + S w': from beam strains, the warping's gradient and its rate along the beam.
Voigt<double> small_strain(const Point2 point, const Vector6 &psi, const Matrix3 &w,
                           const Vector3 &rate)
{
  const Vector3 turn = cross3<double>({psi[3], psi[4], psi[5]}, {point.x, point.y, 0});
  const Vector3 v = {psi[0] + turn[0] + rate[0], psi[1] + turn[1] + rate[1],
                     psi[2] + turn[2] + rate[2]};
  return {w[0][0], w[1][1], v[2], w[0][1] + w[1][0], w[1][2] + v[1], w[0][2] + v[0]};
}

Vector6 column(const DenseMatrix &a, const unsigned int k)
{
  AssertDimension(a.rows(), 6);
  return {a(0, k), a(1, k), a(2, k), a(3, k), a(4, k), a(5, k)};
}

/// Calls @p visit with each Gauss point and its elasticity times its weight.
template <typename Visitor>
void for_each_point(const Body &body, const Visitor &visit)
{
  for (const BodyCell &cell : body.cells) {
    const Matrix6 own = cell.material->evaluate({}).tangent;
    for (std::size_t q = 0; q < cell.table.points.size(); ++q) {
      Matrix6 elasticity = cell.axes.empty() ? own : congruence(own, strain_rotation(cell.axes[q]));
      for (auto &row : elasticity)
        for (double &entry : row)
          entry *= body.stress_scale * cell.table.weights[q];
      visit(cell.table, q, elasticity);
    }
  }
}

/// For the two shear forces, (C' - C) dX + L dY on the warping and -L' dX on the beam strains.
void assemble_loads(const Problem &problem, const DenseMatrix &dX, const DenseMatrix &dY,
                    DenseMatrix &on_warping, DenseMatrix &on_strains)
{
  for_each_point(
    *problem.body, [&](const CellTable &table, const std::size_t q, const Matrix6 &elasticity) {
      for (unsigned int k = 0; k < 2; ++k) {
        const Matrix3 rate = table.interpolate(q, &dX(0, k), 2);
        const Voigt<double> stress_rate =
          times(elasticity, small_strain(table.points[q], column(dY, k), rate, {}));
        const Voigt<double> s = times(elasticity, small_strain({}, {}, {}, rate[2]));
        for (std::size_t i = 0; i < table.nodes.size(); ++i)
          for (unsigned int c = 0; c < 3; ++c) {
            const Vector3 &N = table.shape(q, i);
            on_warping(3 * std::size_t(table.nodes[i]) + c, k) +=
              N[2] * stress_rate[voigt_index[2][c]] - N[0] * s[voigt_index[0][c]] -
              N[1] * s[voigt_index[1][c]];
          }
        const Vector3 traction = {s[5], s[4], s[2]};
        const Vector3 moment = cross3({table.points[q].x, table.points[q].y, 0}, traction);
        for (unsigned int c = 0; c < 3; ++c) {
          on_strains(c, k) -= traction[c];
          on_strains(c + 3, k) -= moment[c];
        }
      }
    });
  problem.communicator.sum(on_warping.data(), on_warping.size());
  problem.communicator.sum(on_strains.data(), on_strains.size());
}
} // namespace

Voigt<double> Flexure::strain(const CellTable &table, const std::size_t q,
                              const unsigned int k) const
{
  return small_strain(table.points[q], column(beam_strains, k),
                      table.interpolate(q, &warping(0, k), 6),
                      k < 2 ? table.interpolate(q, &warping_rate(0, k), 2)[2] : Vector3{});
}

Flexure solve_flexure(const Problem &problem, const Tangent &rest)
{
  // Both systems have the matrix of the warping problem at rest, so its sensitivities condense
  // them.
  const auto sensitivities = rest.sensitivities().leftCols(n_beam_strains);
  const DenseMatrix compliance =
    inverse(rest.stiffness().topLeftCorner(n_beam_strains, n_beam_strains));

  // Along the beam, m' = (n2, -n1, 0).
  DenseMatrix strain_rates(6, 2);
  strain_rates << -compliance.col(4), compliance.col(3);
  Flexure flexure = {{}, sensitivities * strain_rates, compliance};

  DenseMatrix on_warping = DenseMatrix::Zero(sensitivities.rows(), 2);
  DenseMatrix on_strains = DenseMatrix::Zero(6, 2);
  assemble_loads(problem, flexure.warping_rate, strain_rates, on_warping, on_strains);
  on_strains += sensitivities.transpose() * on_warping;
  flexure.beam_strains.leftCols(2) += compliance * on_strains;
  rest.solve_at_rest(on_warping);
  flexure.warping = sensitivities * flexure.beam_strains;
  flexure.warping.leftCols(2) += on_warping;

  for_each_point(*problem.body,
                 [&](const CellTable &table, const std::size_t q, const Matrix6 &elasticity) {
                   Matrix6 strains;
                   for (unsigned int k = 0; k < 6; ++k)
                     strains[k] = flexure.strain(table, q, k);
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
