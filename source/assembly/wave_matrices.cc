#include "assembly/wave_matrices.h"

#include "assembly/natural_state.h"

namespace cswp::internal
{
namespace
{
/// What multiplies N_J at point @p q: for each node I nine entries of g_Ia A_a3, then nine of N_I
/// A_33.
void fill_point(const Body &body, const BodyCell &cell, const std::size_t q,
                const PointState &point, const Vector3 &kappa, double *terms)
{
  Moduli<double> A;
  stiffness_operators(point.deformation.F, point.response.tangent, point.response.stress, A);
  Matrix3 turned;
  for (unsigned int k = 0; k < 3; ++k)
    turned[k] = cross3({A[2][0][2][k], A[2][1][2][k], A[2][2][2][k]}, kappa);
  const double weight = body.weight(cell.table, q);
  for (std::size_t I = 0; I < cell.table.nodes.size(); ++I, terms += 18) {
    const Vector3 &g = cell.table.shape(q, I);
    for (unsigned int i = 0; i < 3; ++i)
      for (unsigned int k = 0; k < 3; ++k) {
        terms[3 * i + k] = weight * inner(g, {A[0][i][2][k], A[1][i][2][k], turned[k][i]});
        terms[9 + 3 * i + k] = weight * g[2] * A[2][i][2][k];
      }
  }
}

/// A wave w changes a mixed cell's projected theta by (B0 + i k B1) w, in coefficients of the
/// cell's polynomials. Adds the terms of its square to the cell's @p integrals, as add_cells() lays
/// them out.
void add_pressure(const BodyCell &cell, const std::vector<PointState> &points, const Vector3 &kappa,
                  DenseMatrix &integrals)
{
  const Eigen::Index n = integrals.rows();
  // The derivatives of theta at each point: by the wave's 3 n nodal values, and then by their 3 n
  // slopes along the beam. Their projections are B0 and B1.
  DenseMatrix changes(points.size(), 6 * n);
  for (Eigen::Index q = 0; q < changes.rows(); ++q) {
    const Matrix3 P =
      apply_operator_transpose(points[q].deformation.F, points[q].volume_gradient.by_strain);
    const Vector3 spin = cross3(P[2], kappa);
    for (Eigen::Index I = 0; I < n; ++I)
      for (unsigned int i = 0; i < 3; ++i) {
        const Vector3 &g = cell.table.shape(q, I);
        changes(q, 3 * I + i) = inner(g, {P[0][i], P[1][i], spin[i]});
        changes(q, 3 * (n + I) + i) = g[2] * P[2][i];
      }
  }
  const DenseMatrix B = cell.mixed->polynomials.coefficients(changes);
  const DenseMatrix products = points[0].bulk_modulus * B.transpose() * B.rightCols(3 * n);
  for (Eigen::Index I = 0; I < n; ++I)
    for (Eigen::Index J = 0; J < n; ++J)
      for (Eigen::Index e = 0; e < 9; ++e) {
        integrals(J, 18 * I + e) += products(3 * I + e / 3, 3 * J + e % 3);
        integrals(J, 18 * I + 9 + e) += products(3 * (n + I) + e / 3, 3 * J + e % 3);
      }
}

void add_cells(const Body &body, WaveMatrices &result)
{
  const Vector3 kappa = total_strains(body.initial, result.state.strains()).kappa;
  DenseMatrix terms;
  DenseMatrix values;
  DenseMatrix integrals;
  for (const BodyCell &cell : body.cells) {
    const std::vector<unsigned int> &nodes = cell.table.nodes;
    const auto n = static_cast<Eigen::Index>(nodes.size());
    terms.resize(static_cast<Eigen::Index>(cell.table.points.size()), 18 * n);
    values.resize(n, terms.rows());
    const std::vector<PointState> points =
      cell_states(body, cell, result.state, record_before(cell, 0, result.state));
    for (Eigen::Index q = 0; q < terms.rows(); ++q) {
      fill_point(body, cell, q, points[q], kappa, &terms(q, 0));
      for (Eigen::Index J = 0; J < n; ++J)
        values(J, q) = cell.table.shape(q, J)[2];
    }
    integrals.noalias() = values * terms;
    if (cell.mixed)
      add_pressure(cell, points, kappa, integrals);
    for (Eigen::Index I = 0; I < n; ++I)
      for (Eigen::Index J = 0; J < n; ++J)
        if (nodes[I] <= nodes[J]) {
          const std::size_t first = 9 * std::size_t(body.pattern.block(nodes[I], nodes[J]));
          for (Eigen::Index e = 0; e < 9; ++e) {
            result.K1[first + e] +=
              integrals(J, 18 * I + e) - integrals(I, 18 * J + e % 3 * 3 + e / 3);
            result.K2[first + e] += integrals(J, 18 * I + 9 + e);
          }
        }
  }
}

/// The second variation of a chamber's volume gains w . (dx x w').
void add_wall(const Body &body, const EdgeTable &edge, const double pressure, WaveMatrices &result)
{
  for (std::size_t q = 0; q < edge.points.size(); ++q) {
    Eigen::Vector3d dx = {edge.points[q].slope.x, edge.points[q].slope.y, 0};
    for (std::size_t I = 0; I < edge.nodes.size(); ++I)
      dx +=
        edge.shape(q, I).slope * result.state.values.segment<3>(3 * Eigen::Index(edge.nodes[I]));
    const std::array<double, 9> skew = {0, -dx[2], dx[1], dx[2], 0, -dx[0], -dx[1], dx[0], 0};
    for (std::size_t I = 0; I < edge.nodes.size(); ++I)
      for (std::size_t J = I; J < edge.nodes.size(); ++J) {
        const std::size_t first = 9 * std::size_t(body.pattern.block(edge.nodes[I], edge.nodes[J]));
        for (std::size_t e = 0; e < 9; ++e)
          result.K1[first + e] -=
            pressure * edge.shape(q, I).value * edge.shape(q, J).value * skew[e];
      }
  }
}

/// The fraction of a matrix that couples w3 with w1 and w2, or for a skew matrix the fraction that
/// does not.
double imaginary_share(const std::vector<double> &matrix, const bool is_skew,
                       const Communicator &ranks)
{
  std::array<double, 9> sums{};
  for (std::size_t first = 0; first < matrix.size(); first += 9)
    for (std::size_t e = 0; e < 9; ++e)
      sums[e] += std::abs(matrix[first + e]);
  ranks.sum(sums.data(), sums.size());
  const double coupled = sums[2] + sums[5] + sums[6] + sums[7];
  const double rest = sums[0] + sums[1] + sums[3] + sums[4] + sums[8];
  return (is_skew ? rest : coupled) / (coupled + rest);
}
} // namespace

WaveMatrices::WaveMatrices(const Body &body, const Assembler &assembler, Unknowns new_state,
                           const Communicator &ranks)
  : state(std::move(new_state)), K1(body.pattern.n_values()), K2(K1.size())
{
  state.multipliers().setZero();
  System system;
  assembler.clone()->assemble(state, nullptr, Depth::tangent, system);
  K0 = std::move(system.matrix);
  add_cells(body, *this);
  for (Eigen::Index c = 0; c < state.layout.n_chambers; ++c)
    for (const EdgeTable &edge : body.chamber_walls[c])
      add_wall(body, edge, state.pressure(c), *this);

  for (std::size_t row = 0; row < body.pattern.n_rows(); ++row)
    trace += std::abs(K0[body.pattern.diagonal(row)]);
  ranks.sum(&trace, 1);
  const Vector3 kappa = total_strains(body.initial, state.strains()).kappa;
  curvature = std::sqrt(inner(kappa, kappa));
  is_mirrored = std::max({imaginary_share(K0, false, ranks), imaginary_share(K1, true, ranks),
                          imaginary_share(K2, false, ranks)}) < 1e-11;
}
} // namespace cswp::internal
