#include "assembly/tangent_product.h"

#include "assembly/deformation.h"
#include "base/assertions.h"

namespace cswp::internal
{
namespace
{
Vector3 three(const DenseMatrix &a, const Eigen::Index first_row, const Eigen::Index column)
{
  return {a(first_row, column), a(first_row + 1, column), a(first_row + 2, column)};
}

Vector3 sum(const Vector3 &a, const Vector3 &b)
{
  return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}

void add_point(const Body &body, const BodyCell &cell, const std::size_t q,
               const Unknowns &unknowns, const Unknowns *const previous,
               const DenseMatrix &directions, DenseMatrix &result)
{
  const CellTable &table = cell.table;
  const Layout &layout = unknowns.layout;
  const Vector3 kappa = unknowns.kappa();
  const Point2 X = table.points[q];
  const Deformation<double> d = deformation_at(table, q, unknowns);
  Material::Response response =
    respond(*cell.material, cell.axes.empty() ? nullptr : &cell.axes[q], d.E);
  if (previous != nullptr) {
    const Vector3 old = previous->kappa();
    const Overshoot<double> overshoot(deformation_at(table, q, *previous), d,
                                      {kappa[0] - old[0], kappa[1] - old[1], kappa[2] - old[2]});
    for (unsigned int v = 0; v < 6; ++v)
      response.stress[v] -= inner(response.tangent[v], overshoot.E);
  }
  const Vector3 traction = apply_operator_transpose(d.F, response.stress)[2];
  const RotationTerms<double> rotation(body.rotation, X.x, X.y, d);
  const Matrix3 xi = rotation.hessian(body.rotation, unknowns.mu());
  const double weight = body.stress_scale * table.weights[q];

  for (Eigen::Index k = 0; k < directions.cols(); ++k) {
    Matrix3 dF = table.interpolate(q, &directions(0, k), directions.cols());
    const Vector3 du = dF[2];
    const Vector3 dkappa = three(directions, layout.kappa(), k);
    dF[2] = sum(three(directions, layout.eps(), k), sum(cross3(dkappa, d.x), cross3(kappa, du)));
    Voigt<double> dE;
    for (unsigned int v = 0; v < 6; ++v) {
      const auto [a, b] = voigt_pair[v];
      dE[v] = inner(d.F[a], dF[b]) + (a == b ? 0 : inner(d.F[b], dF[a]));
    }
    const Matrix3 material = apply_operator_transpose(d.F, times(response.tangent, dE));
    const Matrix3 geometric = apply_operator_transpose(dF, response.stress);
    const Matrix3 dP = {sum(material[0], geometric[0]), sum(material[1], geometric[1]),
                        sum(material[2], geometric[2])};
    const Vector3 spin = sum(cross3(dP[2], kappa), cross3(traction, dkappa));
    const Vector3 moment = sum(cross3(d.x, dP[2]), cross3(du, traction));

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
  AssertDimension(unknowns.layout.n_loads, n_beam_strains);
  DenseMatrix result = DenseMatrix::Zero(directions.rows(), directions.cols());
  for (const BodyCell &cell : body.cells)
    for (std::size_t q = 0; q < cell.table.points.size(); ++q)
      add_point(body, cell, q, unknowns, previous, directions, result);
  return result;
}
} // namespace cswp::internal
