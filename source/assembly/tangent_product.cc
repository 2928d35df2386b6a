#include "assembly/tangent_product.h"

#include "assembly/chamber_terms.h"
#include "assembly/natural_state.h"
#include "base/assertions.h"

namespace cswp::internal
{
namespace
{
Vector3 three(const DenseMatrix &a, const Eigen::Index first_row, const Eigen::Index column)
{
  return {a(first_row, column), a(first_row + 1, column), a(first_row + 2, column)};
}

void add_point(const Body &body, const BodyCell &cell, const std::size_t q,
               const Unknowns &unknowns, const Unknowns *const previous,
               const DenseMatrix &directions, DenseMatrix &result)
{
  const CellTable &table = cell.table;
  const Layout &layout = unknowns.layout;
  const Vector3 kappa = total_strains(body.initial, unknowns.strains()).kappa;
  const Point2 X = table.points[q];
  const PointState state(body, cell, q, unknowns, previous);
  const Deformation<double> &d = state.deformation;
  const NaturalResponse<double> &response = state.response;
  const Vector3 traction = apply_operator_transpose(d.F, response.stress)[2];
  const RotationTerms<double> rotation(body.rotation, X.x, X.y, d);
  const Matrix3 xi = rotation.hessian(body.rotation, unknowns.mu());
  const double weight = body.weight(table, q);

  for (Eigen::Index k = 0; k < directions.cols(); ++k) {
    Matrix3 dF = table.interpolate(q, &directions(0, k), directions.cols());
    const Vector3 du = dF[2];
    const Vector3 dkappa = three(directions, layout.kappa(), k);
    dF[2] = plus(three(directions, layout.eps(), k), plus(cross3(dkappa, d.x), cross3(kappa, du)));
    Voigt<double> dE;
    for (unsigned int v = 0; v < 6; ++v) {
      const auto [a, b] = voigt_pair[v];
      dE[v] = inner(d.F[a], dF[b]) + (a == b ? 0 : inner(d.F[b], dF[a]));
    }
    Voigt<double> dS = times(response.tangent, dE);
    if (state.expands) {
      const Eigen::Index t = layout.n_saddle() + layout.temperature_load();
      for (unsigned int v = 0; v < 6; ++v)
        dS[v] += response.thermal.stress_rate[v] * directions(t, k);
      result(t, k) += weight * (inner(response.thermal.stress_rate, dE) +
                                response.thermal.energy_second * directions(t, k));
    }
    const Matrix3 material = apply_operator_transpose(d.F, dS);
    const Matrix3 geometric = apply_operator_transpose(dF, response.stress);
    const Matrix3 dP = {plus(material[0], geometric[0]), plus(material[1], geometric[1]),
                        plus(material[2], geometric[2])};
    const Vector3 spin = plus(cross3(dP[2], kappa), cross3(traction, dkappa));
    const Vector3 moment = plus(cross3(d.x, dP[2]), cross3(du, traction));

    for (unsigned int i = 0; i < 3; ++i) {
      const Vector3 gradients = {rotation.gradients[0][i], rotation.gradients[1][i],
                                 rotation.gradients[2][i]};
      const double reaction = directions(layout.lambda() + i, k) +
                              inner(gradients, three(directions, layout.mu(), k)) +
                              inner(xi[i], du);
      const Vector3 flux = {weight * dP[0][i], weight * dP[1][i],
                            weight * spin[i] + cell.constraint_weights[q] * reaction};
      for (std::size_t I = 0; I < table.nodes.size(); ++I)
        result(3 * std::size_t(table.nodes[I]) + i, k) += inner(table.shape(q, I), flux);
      result(layout.lambda() + i, k) += cell.constraint_weights[q] * du[i];
      result(layout.mu() + i, k) += cell.constraint_weights[q] * inner(rotation.gradients[i], du);
      result(layout.eps() + i, k) += weight * dP[2][i];
      result(layout.kappa() + i, k) += weight * moment[i];
    }
  }
}
} // namespace

DenseMatrix tangent_product(const Body &body, const Unknowns &unknowns,
                            const DenseMatrix &directions, const Unknowns *const previous)
{
  AssertDimension(directions.rows(), unknowns.layout.size());
  DenseMatrix result = DenseMatrix::Zero(directions.rows(), directions.cols());
  for (const BodyCell &cell : body.cells)
    for (std::size_t q = 0; q < cell.table.points.size(); ++q)
      add_point(body, cell, q, unknowns, previous, directions, result);
  add_chamber_product(body, unknowns, directions, result);
  return result;
}
} // namespace cswp::internal
