#pragma once

#include "assembly/cell_batch.h"
#include "assembly/natural_state.h"

namespace cswp::internal
{
/// The pressures of a batch of mixed cells, with one cell in each lane of the pack P.
///
/// With the coefficients c of the projected theta, a cell's volumetric energy is K/2 c . c. Its
/// tangent is that at a fixed pressure, plus K B^T B, where B is the derivative of c.
template <typename P>
class BatchPressure
{
public:
  /// The derivatives of one coefficient with respect to the loads.
  struct LoadRates
  {
    std::array<P, 6> by_strains;
    P by_temperature;
  };

  /// What the first pass over the points finds.
  struct Point
  {
    Deformation<P> deformation;
    VolumeChange<P> change;
  };

  void begin(const CellBatch &cells)
  {
    batch = &cells;
    points.clear();
    thetas.assign(cells.n_polynomials, 0.);
    lags.assign(cells.n_polynomials, 0.);
  }

  /// Adds the next point. @p lag is what a linear step from the previous iterate misses of theta.
  void add_point(const Deformation<P> &deformation, const VolumeChange<P> &change, const P &lag)
  {
    const P *const weighted = weighted_at(points.size());
    points.push_back({deformation, change});
    for (unsigned int a = 0; a < batch->n_polynomials; ++a) {
      thetas[a] += weighted[a] * change.value;
      lags[a] += weighted[a] * lag;
    }
  }

  const Point &point(const unsigned int q) const { return points[q]; }

  // The projections, once all points are added.
  P theta(const unsigned int q) const { return evaluate(thetas, q); }
  P lag(const unsigned int q) const { return evaluate(lags, q); }

  /// Forms B times the root of @p modulus. @p gradient(q) gives the VolumeGradient of a point, and
  /// @p kappa includes the initial curvature.
  template <typename Gradient>
  void linearize(const double modulus, const Triple<P> &kappa, const Gradient &gradient)
  {
    const unsigned int n = batch->n_polynomials;
    P root = std::sqrt(modulus);
    for (unsigned int lane = batch->n_used_lanes; lane < P::size; ++lane)
      root[lane] = 0;
    load_rates.assign(n, {});
    fluxes.resize(points.size());
    for (unsigned int q = 0; q < points.size(); ++q) {
      const Deformation<P> &d = points[q].deformation;
      VolumeGradient<P> own = gradient(q);
      for (P &entry : own.by_strain)
        entry *= root;
      Columns<P> &flux = fluxes[q] = apply_operator_transpose(d.F, own.by_strain);
      const std::array<P, 6> traction = by_beam_strains(d.x, flux[2]);
      flux[2] = cross3(flux[2], kappa);
      for (unsigned int a = 0; a < n; ++a) {
        for (unsigned int p = 0; p < 6; ++p)
          load_rates[a].by_strains[p] += weighted_at(q)[a] * traction[p];
        load_rates[a].by_temperature += weighted_at(q)[a] * root * own.by_temperature;
      }
    }

    node_rates.assign(std::size_t(batch->n_nodes) * n, {});
    for (unsigned int I = 0; I < batch->n_nodes; ++I)
      for (unsigned int q = 0; q < points.size(); ++q) {
        const Triple<P> &g = batch->shapes_of<P>(I)[q];
        const Columns<P> &flux = fluxes[q];
        Triple<P> change;
        for (unsigned int i = 0; i < 3; ++i)
          change[i] = g[0] * flux[0][i] + g[1] * flux[1][i] + g[2] * flux[2][i];
        for (unsigned int a = 0; a < n; ++a)
          for (unsigned int i = 0; i < 3; ++i)
            node_rates[I * n + a][i] += weighted_at(q)[a] * change[i];
      }
  }

  /// The columns of node @p I in that B, with an entry for each polynomial.
  const Triple<P> *by_node(const unsigned int I) const
  {
    return &node_rates[std::size_t(I) * batch->n_polynomials];
  }

  /// The columns of the loads in that B.
  const std::vector<LoadRates> &by_loads() const { return load_rates; }

private:
  const P *weighted_at(const unsigned int q) const
  {
    return batch->polynomials_at<P>(q) + batch->n_polynomials;
  }

  P evaluate(const std::vector<P> &coefficients, const unsigned int q) const
  {
    P sum = 0.;
    for (unsigned int a = 0; a < batch->n_polynomials; ++a)
      sum += batch->polynomials_at<P>(q)[a] * coefficients[a];
    return sum;
  }

  const CellBatch *batch = nullptr;
  std::vector<Point> points;
  std::vector<P> thetas;
  std::vector<P> lags;
  std::vector<Columns<P>> fluxes;
  std::vector<Triple<P>> node_rates;
  std::vector<LoadRates> load_rates;
};
} // namespace cswp::internal
