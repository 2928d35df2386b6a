#pragma once

#include "assembly/assembler.h"
#include "assembly/batch_pressure.h"

namespace cswp::internal
{
/// What the first pass over a cell leaves at each Gauss point for the second to integrate.
template <typename P>
struct PointTangent
{
  Moduli<P> moduli;
  /// The derivatives of t_a with respect to the beam strains.
  Columns<std::array<P, 6>> strain_flux;
  Columns<P> rotation_gradients;
  /// The derivatives of t_a with respect to the temperature, if the material expands.
  Columns<P> thermal_flux;
};

/// The Voigt kernel's second pass over a batch: it integrates the Gauss points' terms with the
/// nodes' functions, and adds the results to a System.
template <typename P>
class BatchIntegrals
{
public:
  /// @p flux and @p tangents have an entry for each point, and the work space @p half_product two.
  BatchIntegrals(const CellBatch &batch, const Columns<P> *const flux,
                 const PointTangent<P> *const tangents, Triple<Columns<P>> *const half_product,
                 const BatchPressure<P> &pressure, System &system)
    : batch(batch), flux(flux), tangents(tangents), half_product(half_product), pressure(pressure),
      system(system)
  {
  }

  void add_residual() const
  {
    for (unsigned int I = 0; I < batch.n_nodes; ++I)
      integrate_residual(I);
  }

  void add_thermal_column(const Eigen::Index load) const
  {
    for (unsigned int I = 0; I < batch.n_nodes; ++I)
      integrate_thermal_column(I, load);
  }

  void add_tangent() const
  {
    // One direction at a time, the points' terms stay in the first cache.
    for (unsigned int i = 0; i < 3; ++i)
      for (unsigned int I = 0; I < batch.n_nodes; ++I)
        integrate_border(I, i);
    for (unsigned int J = 0; J < batch.n_nodes; ++J)
      integrate_matrix(J);
  }

private:
  const Triple<P> *shapes(const std::size_t I) const { return batch.shapes_of<P>(I); }

  /// Adds each lane's @p n values to the place that @p indices gives for it.
  template <std::size_t n>
  void scatter(const std::array<P, n> &values, const unsigned int *const indices,
               double *const global) const
  {
    for (unsigned int lane = 0; lane < batch.n_used_lanes; ++lane)
      for (unsigned int k = 0; k < n; ++k)
        global[n * indices[lane] + k] += values[k][lane];
  }

  /// Adds each lane's values to the first six columns of row @p i of node @p I.
  void scatter_row(const std::array<P, 6> &values, const unsigned int I, const unsigned int i,
                   DenseMatrix &matrix) const
  {
    for (unsigned int lane = 0; lane < batch.n_used_lanes; ++lane) {
      double *const row = &matrix(3 * Eigen::Index(batch.nodes[I * P::size + lane]) + i, 0);
      for (unsigned int k = 0; k < 6; ++k)
        row[k] += values[k][lane];
    }
  }

  void integrate_residual(const unsigned int I) const
  {
    Columns<P> parts{};
    for (unsigned int q = 0; q < batch.n_points; ++q)
      for (unsigned int a = 0; a < 3; ++a)
        for (unsigned int i = 0; i < 3; ++i)
          parts[a][i] += shapes(I)[q][a] * flux[q][a][i];
    Triple<P> sum;
    for (unsigned int i = 0; i < 3; ++i)
      sum[i] = parts[0][i] + parts[1][i] + parts[2][i];
    scatter(sum, &batch.nodes[I * P::size], system.residual.data());
  }

  void integrate_thermal_column(const unsigned int I, const Eigen::Index load) const
  {
    Triple<P> sum{};
    for (unsigned int q = 0; q < batch.n_points; ++q)
      for (unsigned int a = 0; a < 3; ++a)
        for (unsigned int i = 0; i < 3; ++i)
          sum[i] += shapes(I)[q][a] * tangents[q].thermal_flux[a][i];
    for (unsigned int a = 0; a < batch.n_polynomials; ++a)
      for (unsigned int i = 0; i < 3; ++i)
        sum[i] += pressure.by_node(I)[a][i] * pressure.by_loads()[a].by_temperature;
    for (unsigned int lane = 0; lane < batch.n_used_lanes; ++lane)
      for (unsigned int i = 0; i < 3; ++i)
        system.load_columns(3 * Eigen::Index(batch.nodes[I * P::size + lane]) + i, load) +=
          sum[i][lane];
  }

  /// The node's row @p i of F_q, K_u,lambda and K_u,mu.
  void integrate_border(const unsigned int I, const unsigned int i) const
  {
    std::array<P, 6> by_strains{};
    std::array<P, 6> by_multipliers{};
    P weight = 0.;
    for (unsigned int q = 0; q < batch.n_points; ++q) {
      const Triple<P> g = shapes(I)[q];
      const auto &[A, strain_flux, rotation_gradients, thermal_flux] = tangents[q];
      for (unsigned int k = 0; k < 6; ++k)
        by_strains[k] +=
          strain_flux[0][i][k] * g[0] + strain_flux[1][i][k] * g[1] + strain_flux[2][i][k] * g[2];
      weight += g[2] * batch.point<P>(q).constraint_weight;
      for (unsigned int k = 0; k < 3; ++k)
        by_multipliers[3 + k] += g[2] * rotation_gradients[i][k];
    }
    for (unsigned int a = 0; a < batch.n_polynomials; ++a)
      for (unsigned int k = 0; k < 6; ++k)
        by_strains[k] += pressure.by_node(I)[a][i] * pressure.by_loads()[a].by_strains[k];
    for (unsigned int k = 0; k < 3; ++k)
      by_multipliers[k] = k == i ? weight : 0.;
    scatter_row(by_strains, I, i, system.load_columns);
    scatter_row(by_multipliers, I, i, system.constraint_columns);
  }

  /// The blocks K_IJ for I <= J.
  void integrate_matrix(const unsigned int J) const
  {
    // The moduli do not fit in the first cache, so each pass over them handles two nodes.
    for (unsigned int q = 0; q < batch.n_points && J % 2 == 0; ++q) {
      const std::array<Triple<P>, 2> g = {shapes(J)[q],
                                          shapes(std::min(J + 1, batch.n_nodes - 1))[q]};
      for (unsigned int a = 0; a < 3; ++a)
        for (unsigned int i = 0; i < 3; ++i)
          for (unsigned int k = 0; k < 3; ++k) {
            const Columns<P> &A = tangents[q].moduli[a][i];
            const Triple<P> row = {A[0][k], A[1][k], A[2][k]};
            for (unsigned int r = 0; r < 2; ++r)
              half_product[r * batch.n_points + q][a][i][k] = inner(row, g[r]);
          }
    }
    // Only AVX-512 has the registers for two blocks at once.
    unsigned int I = 0;
    for (; P::size == 8 && I < J; I += 2)
      integrate_blocks<2>(I, J);
    for (; I <= J; ++I)
      integrate_blocks<1>(I, J);
  }

  template <unsigned int n>
  void integrate_blocks(const unsigned int I, const unsigned int J) const
  {
    std::array<std::array<P, 9>, n> blocks{};
    for (unsigned int q = 0; q < batch.n_points; ++q)
      for (unsigned int a = 0; a < 3; ++a)
        for (unsigned int k = 0; k < 9; ++k)
          for (unsigned int r = 0; r < n; ++r)
            blocks[r][k] +=
              shapes(I + r)[q][a] * half_product[J % 2 * batch.n_points + q][a][k / 3][k % 3];
    for (unsigned int a = 0; a < batch.n_polynomials; ++a)
      for (unsigned int k = 0; k < 9; ++k)
        for (unsigned int r = 0; r < n; ++r)
          blocks[r][k] += pressure.by_node(I + r)[a][k / 3] * pressure.by_node(J)[a][k % 3];
    for (unsigned int r = 0; r < n; ++r)
      scatter(blocks[r], &batch.blocks[(J * (J + 1) / 2 + I + r) * P::size], system.matrix.data());
  }

  const CellBatch &batch;
  const Columns<P> *flux; ///< t_a
  const PointTangent<P> *tangents;
  Triple<Columns<P>> *half_product; ///< The sum of A_ab g_Jb, for an even J and the next
  const BatchPressure<P> &pressure; ///< Unused if the batch has no polynomials.
  System &system;
};
} // namespace cswp::internal
