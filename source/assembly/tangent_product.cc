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

/// The first-order change at a point along one direction.
struct Variation
{
  Variation(const Body &body, const CellTable &table, const std::size_t q, const Unknowns &unknowns,
            const Deformation<double> &d, const DenseMatrix &directions, const Eigen::Index k)
    : F(table.interpolate(q, &directions(0, k), directions.cols())), u(F[2]),
      kappa(three(directions, unknowns.layout.kappa(), k))
  {
    const Layout &layout = unknowns.layout;
    const Vector3 total = total_strains(body.initial, unknowns.strains()).kappa;
    F[2] = plus(three(directions, layout.eps(), k), plus(cross3(kappa, d.x), cross3(total, u)));
    for (unsigned int v = 0; v < 6; ++v) {
      const auto [a, b] = voigt_pair[v];
      E[v] = inner(d.F[a], F[b]) + (a == b ? 0 : inner(d.F[b], F[a]));
    }
    if (layout.has_temperature())
      temperature = directions(layout.n_saddle() + layout.temperature_load(), k);
  }

  Matrix3 F;
  Vector3 u;
  Vector3 kappa;
  Voigt<double> E{};
  double temperature = 0;
};

/// The change of a mixed cell's projected theta, with a row for each point and a column for each
/// direction.
DenseMatrix theta_changes(const Body &body, const BodyCell &cell,
                          const std::vector<PointState> &states, const Unknowns &unknowns,
                          const DenseMatrix &directions)
{
  DenseMatrix changes(states.size(), directions.cols());
  for (Eigen::Index q = 0; q < changes.rows(); ++q)
    for (Eigen::Index k = 0; k < changes.cols(); ++k) {
      const Variation change(body, cell.table, q, unknowns, states[q].deformation, directions, k);
      const VolumeGradient<double> &gradient = states[q].volume_gradient;
      changes(q, k) =
        inner(gradient.by_strain, change.E) + gradient.by_temperature * change.temperature;
    }
  return cell.mixed->polynomials.project(changes);
}

/// @p thetas is from theta_changes(), or empty.
void add_point(const Body &body, const BodyCell &cell, const std::size_t q, const PointState &state,
               const Unknowns &unknowns, const DenseMatrix &directions, const DenseMatrix &thetas,
               DenseMatrix &result)
{
  const CellTable &table = cell.table;
  const Layout &layout = unknowns.layout;
  const Vector3 kappa = total_strains(body.initial, unknowns.strains()).kappa;
  const Point2 X = table.points[q];
  const Deformation<double> &d = state.deformation;
  const NaturalResponse<double> &response = state.response;
  const Vector3 traction = apply_operator_transpose(d.F, response.stress)[2];
  const RotationTerms<double> rotation(body.rotation, X.x, X.y, d);
  const Matrix3 xi = rotation.hessian(body.rotation, unknowns.mu());
  const double weight = body.weight(table, q);

  for (Eigen::Index k = 0; k < directions.cols(); ++k) {
    const auto [dF, du, dkappa, dE, dT] = Variation(body, table, q, unknowns, d, directions, k);
    const double dp = cell.mixed ? state.bulk_modulus * thetas(q, k) : 0;
    Voigt<double> dS = times(response.tangent, dE);
    for (unsigned int v = 0; v < 6; ++v)
      dS[v] += dp * state.volume_gradient.by_strain[v] +
               (state.expands ? response.thermal.stress_rate[v] * dT : 0);
    if (state.expands)
      result(layout.n_saddle() + layout.temperature_load(), k) +=
        weight * (inner(response.thermal.stress_rate, dE) + response.thermal.energy_second * dT +
                  dp * state.volume_gradient.by_temperature);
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
  for (const BodyCell &cell : body.cells) {
    const std::vector<PointState> states =
      cell_states(body, cell, unknowns, record_before(cell, 0, unknowns), previous);
    const DenseMatrix thetas =
      cell.mixed ? theta_changes(body, cell, states, unknowns, directions) : DenseMatrix();
    for (std::size_t q = 0; q < states.size(); ++q)
      add_point(body, cell, q, states[q], unknowns, directions, thetas, result);
  }
  add_chamber_product(body, unknowns, directions, result);
  return result;
}
} // namespace cswp::internal
