#include "assembly/wave_matrices.h"

#include "assembly/natural_state.h"

namespace cswp::internal
{
namespace
{
/// What multiplies N_J at point @p q: for each node I nine entries of g_Ia A_a3, then nine of N_I
/// A_33.
void fill_point(const Body &body, const BodyCell &cell, const std::size_t q, const Unknowns &state,
                double *terms)
{
  const PointState point(body, cell, q, state);
  Moduli<double> A;
  stiffness_operators(point.deformation.F, point.response.tangent, point.response.stress, A);
  const Vector3 kappa = total_strains(body.initial, state.strains()).kappa;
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

void add_cells(const Body &body, WaveMatrices &result)
{
  DenseMatrix terms;
  DenseMatrix values;
  DenseMatrix integrals;
  for (const BodyCell &cell : body.cells) {
    const std::vector<unsigned int> &nodes = cell.table.nodes;
    const auto n = static_cast<Eigen::Index>(nodes.size());
    terms.resize(static_cast<Eigen::Index>(cell.table.points.size()), 18 * n);
    values.resize(n, terms.rows());
    for (Eigen::Index q = 0; q < terms.rows(); ++q) {
      fill_point(body, cell, q, result.state, &terms(q, 0));
      for (Eigen::Index J = 0; J < n; ++J)
        values(J, q) = cell.table.shape(q, J)[2];
    }
    integrals.noalias() = values * terms;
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
