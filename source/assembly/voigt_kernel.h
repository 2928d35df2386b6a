#pragma once

#include "assembly/batch_history.h"
#include "assembly/batch_integrals.h"
#include "assembly/natural_state.h"

namespace cswp::internal
{
/// The kernel's work space for one batch at a time.
template <typename P>
struct KernelWork
{
  explicit KernelWork(const std::vector<CellBatch> &batches)
  {
    std::size_t n_nodes = 0;
    std::size_t n_points = 0;
    for (const CellBatch &batch : batches) {
      n_nodes = std::max<std::size_t>(n_nodes, batch.n_nodes);
      n_points = std::max<std::size_t>(n_points, batch.n_points);
    }
    u.resize(n_nodes);
    u_previous.resize(n_nodes);
    flux.resize(n_points);
    half_product.resize(2 * n_points);
    tangents.resize(n_points);
  }

  std::vector<Triple<P>> u;
  std::vector<Triple<P>> u_previous;
  std::vector<Columns<P>> flux;
  std::vector<Triple<Columns<P>>> half_product;
  std::vector<PointTangent<P>> tangents;
  BatchPressure<P> pressure;
};

/// One assembly, with a cell in each lane of the pack P. It evaluates a batch's Gauss points, and
/// leaves the nodes' terms to BatchIntegrals. See voigt_point.h for the notation.
template <typename P>
class VoigtKernel
{
public:
  VoigtKernel(const Body &body, const Unknowns &unknowns, const Unknowns *previous,
              KernelWork<P> &work, System &system)
    : body(body), unknowns(unknowns), previous(previous), system(system), u(work.u.data()),
      u_previous(work.u_previous.data()), flux(work.flux.data()),
      half_product(work.half_product.data()), tangents(work.tangents.data()),
      pressure(work.pressure), eps(spread(unknowns.eps())),
      kappa(spread(total_strains(body.initial, unknowns.strains()).kappa)),
      kappa_change(spread(unknowns.kappa())), lambda(spread(unknowns.lambda())),
      mu(spread(unknowns.mu()))
  {
  }

  template <Depth depth>
  void add(const CellBatch &cells)
  {
    if (unknowns.layout.has_temperature() &&
        (batch == nullptr || batch->material != cells.material)) {
      expansion = expansion_at(body, *cells.material, unknowns);
      old_expansion = expansion_before(body, *cells.material, unknowns, previous);
    }
    batch = &cells;

    gather(unknowns, u);
    if (depth == Depth::tangent && previous != nullptr)
      gather(*previous, u_previous);
    if (cells.mixed)
      project_volume_change<depth>();
    for (unsigned int q = 0; q < cells.n_points; ++q)
      evaluate_point<depth>(q);
    if (cells.mixed && depth == Depth::tangent)
      linearize_pressure();

    const BatchIntegrals<P> integrals(cells, flux, tangents, half_product, pressure, system);
    integrals.add_residual();
    if (depth == Depth::residual)
      return;
    if (expansion)
      integrals.add_thermal_column(unknowns.layout.temperature_load());
    integrals.add_tangent();
  }

  /// Adds up the lanes of the integrals over the section.
  void finish() const
  {
    for (unsigned int lane = 0; lane < P::size; ++lane) {
      system.energy += energy[lane];
      system.lag_squared += lag_squared[lane] * body.stress_scale;
      system.min_J = std::min(system.min_J, min_J[lane]);
      system.max_von_mises =
        std::max(system.max_von_mises, body.stress_scale * std::sqrt(max_von_mises_squared[lane]));
      for (unsigned int p = 0; p < 6; ++p) {
        system.conjugates[p] += resultants[p][lane];
        system.residual[unknowns.layout.lambda() + p] += constraints[p][lane];
        for (unsigned int q = 0; q < 6; ++q)
          system.rigid_stiffness(p, q) += rigid_stiffness[p][q][lane];
      }
    }
    if (!unknowns.layout.has_temperature())
      return;
    const Eigen::Index t = unknowns.layout.temperature_load();
    system.conjugates[t] += thermal_conjugate.sum();
    system.rigid_stiffness(t, t) += thermal_stiffness.sum();
    for (unsigned int p = 0; p < 6; ++p)
      system.rigid_stiffness(t, p) = system.rigid_stiffness(p, t) += thermal_resultants[p].sum();
  }

private:
  /// Copies @p v into each lane.
  static Triple<P> spread(const Vector3 &v) { return {v[0], v[1], v[2]}; }

  const BatchPoint<P> &point(const unsigned int q) const { return batch->point<P>(q); }

  void gather(const Unknowns &from, Triple<P> *const local) const
  {
    for (unsigned int I = 0; I < batch->n_nodes; ++I)
      for (unsigned int lane = 0; lane < P::size; ++lane)
        for (unsigned int i = 0; i < 3; ++i)
          local[I][i][lane] = from.values[3 * Eigen::Index(batch->nodes[I * P::size + lane]) + i];
  }

  Deformation<P> deform(const unsigned int q, const Triple<P> *const local, const Triple<P> &e,
                        const Triple<P> &k) const
  {
    Columns<P> warping{};
    for (unsigned int I = 0; I < batch->n_nodes; ++I)
      for (unsigned int a = 0; a < 3; ++a)
        for (unsigned int i = 0; i < 3; ++i)
          warping[a][i] += batch->shapes_of<P>(I)[q][a] * local[I][i];
    return {point(q).X1, point(q).X2, warping, e, k, body.initial};
  }

  NaturalState<P> natural_state(const unsigned int q) const
  {
    return {batch->maps.empty() ? nullptr
                                : reinterpret_cast<const Square6<P> *>(batch->maps.data()) + q,
            pointer_to(expansion), pointer_to(old_expansion)};
  }

  void call_material(const unsigned int q, const Voigt<P> &strain, const bool with_tangent,
                     PackedResponse<P> &response) const
  {
    const PackedCall<P> call = {strain, with_tangent, response};
    if (batch->packed != nullptr)
      batch->packed->evaluate_pack(call);
    else if (batch->law != nullptr)
      advance_batch(*batch, q, unknowns, expansion ? expansion->volume : 1, call, system);
    else
      evaluate_by_lane(
        strain, batch->n_used_lanes, response,
        [this](const Voigt<double> &own, unsigned int) { return batch->material->evaluate(own); });
  }

  Deformation<P> deform_previous(const unsigned int q) const
  {
    return deform(q, u_previous, spread(previous->eps()), spread(previous->kappa()));
  }

  Overshoot<P> overshoot(const Deformation<P> &old, const Deformation<P> &now) const
  {
    const Triple<P> old_kappa = spread(previous->kappa());
    return {old,
            now,
            {kappa_change[0] - old_kappa[0], kappa_change[1] - old_kappa[1],
             kappa_change[2] - old_kappa[2]}};
  }

  /// The first pass over mixed cells, whose pressure depends on all their points.
  template <Depth depth>
  void project_volume_change()
  {
    pressure.begin(*batch);
    for (unsigned int q = 0; q < batch->n_points; ++q) {
      const Deformation<P> d = deform(q, u, eps, kappa_change);
      const NaturalState<P> natural = natural_state(q);
      P lag = 0.;
      if (depth == Depth::tangent && previous != nullptr) {
        const Deformation<P> old = deform_previous(q);
        lag = natural.theta_lag(batch->mixed->measure, old, d, overshoot(old, d));
      }
      pressure.add_point(d, VolumeChange<P>(*batch->mixed, natural.law_strain(d.E)), lag);
    }
  }

  VolumeGradient<P> volume_gradient(const unsigned int q) const
  {
    const auto &[d, change] = pressure.point(q);
    const NaturalState<P> natural = natural_state(q);
    return natural.volume_gradient(change, natural.law_strain(d.E));
  }

  /// The volumetric modulus of mixed cells, per unit volume of the unloaded beam.
  double bulk_modulus() const
  {
    return batch->mixed->modulus * (expansion ? expansion->volume : 1);
  }

  /// Adds the change of the pressure to the terms of the loads alone.
  void linearize_pressure()
  {
    pressure.linearize(bulk_modulus(), kappa,
                       [this](const unsigned int q) { return volume_gradient(q); });
    for (const auto &[by_strains, by_temperature] : pressure.by_loads()) {
      for (unsigned int p = 0; p < 6; ++p) {
        for (unsigned int r = 0; r < 6; ++r)
          rigid_stiffness[p][r] += by_strains[p] * by_strains[r];
        thermal_resultants[p] += by_strains[p] * by_temperature;
      }
      thermal_stiffness += by_temperature * by_temperature;
    }
  }

  template <Depth depth>
  void evaluate_point(const unsigned int q)
  {
    const BatchPoint<P> &at = point(q);
    const Deformation<P> d =
      batch->mixed ? pressure.point(q).deformation : deform(q, u, eps, kappa_change);
    const NaturalState<P> natural = natural_state(q);
    NaturalResponse<P> response;
    natural.respond(
      d.E, depth == Depth::tangent,
      [this, q](const Voigt<P> &strain, PackedResponse<P> &result) {
        call_material(q, strain, depth == Depth::tangent, result);
        if (batch->mixed)
          pressure.point(q).change.replace_pressure(pressure.theta(q), depth == Depth::tangent,
                                                    result);
      },
      response);
    if (expansion)
      add_thermal_terms<depth>(q, d, response.thermal);
    const RotationTerms<P> rotation(body.rotation, at.X1, at.X2, d);
    const Columns<P> stress = apply_operator_transpose(d.F, response.stress);

    energy += at.weight * response.energy;
    const P J = natural.law_volume(d.J);
    min_J.lanes = J.lanes < min_J.lanes ? J.lanes : min_J.lanes;
    const std::array<P, 6> traction = by_beam_strains(d.x, stress[2]);
    const Triple<P> spin = cross3(stress[2], kappa);
    for (unsigned int i = 0; i < 3; ++i) {
      const P reaction = lambda[i] + mu[0] * rotation.gradients[0][i] +
                         mu[1] * rotation.gradients[1][i] + mu[2] * rotation.gradients[2][i];
      flux[q][0][i] = at.weight * stress[0][i];
      flux[q][1][i] = at.weight * stress[1][i];
      flux[q][2][i] = at.weight * spin[i] + at.constraint_weight * reaction;
      resultants[i] += at.weight * traction[i];
      resultants[i + 3] += at.weight * traction[i + 3];
      // X has zero weighted mean, so x and u have the same weighted mean.
      constraints[i] += at.constraint_weight * d.u[i];
      constraints[i + 3] += at.constraint_weight * rotation.values[i];
    }
    if (depth == Depth::tangent) {
      note_von_mises(d, stress);
      linearize_point(q, d, response, rotation);
    }
  }

  template <Depth depth>
  void add_thermal_terms(const unsigned int q, const Deformation<P> &d,
                         const ThermalResponse<P> &thermal)
  {
    const P &weight = point(q).weight;
    thermal_conjugate += weight * thermal.energy_rate;
    if (depth == Depth::residual)
      return;
    thermal_stiffness += weight * thermal.energy_second;
    Columns<P> &rates = tangents[q].thermal_flux =
      apply_operator_transpose(d.F, thermal.stress_rate);
    for (Triple<P> &column : rates)
      column = {weight * column[0], weight * column[1], weight * column[2]};
    const std::array<P, 6> traction = by_beam_strains(d.x, rates[2]);
    for (unsigned int p = 0; p < 6; ++p)
      thermal_resultants[p] += traction[p];
    rates[2] = cross3(rates[2], kappa);
  }

  void note_von_mises(const Deformation<P> &d, const Columns<P> &stress)
  {
    const P squared = von_mises_squared(kirchhoff_stress(d.F, stress)) / (d.J * d.J);
    max_von_mises_squared.lanes =
      squared.lanes > max_von_mises_squared.lanes ? squared.lanes : max_von_mises_squared.lanes;
  }

  /// Turns the stress into the one that a linear step from the previous iterate predicts. A law
  /// with a volumetric term has only its pressure carried: returns what to add to that.
  P carry_stress(const unsigned int q, const Deformation<P> &d, NaturalResponse<P> &response)
  {
    const double modulus = batch->material->volumetric_modulus();
    const auto carry_pressure = [&](const P &volume_lag) {
      const P lag = -modulus * volume_lag;
      lag_squared += point(q).weight * lag * lag;
      return lag * d.per_volume;
    };
    if (modulus > 0 && batch->mixed)
      return carry_pressure(pressure.lag(q));
    const Deformation<P> old = deform_previous(q);
    const Overshoot<P> missed = overshoot(old, d);
    if (modulus > 0)
      return carry_pressure(natural_state(q).volume_lag(old, d, missed.J));
    Voigt<P> lag = natural_state(q).stress_lag(old, d, missed.E, response);
    if (batch->mixed) {
      const Voigt<P> gradient = volume_gradient(q).by_strain;
      for (unsigned int v = 0; v < 6; ++v)
        lag[v] += bulk_modulus() * pressure.lag(q) * gradient[v];
    }
    lag_squared += point(q).weight * inner(lag, lag);
    for (unsigned int v = 0; v < 6; ++v)
      response.stress[v] -= lag[v];
    return 0.;
  }

  void linearize_point(const unsigned int q, const Deformation<P> &d, NaturalResponse<P> &response,
                       const RotationTerms<P> &rotation)
  {
    const BatchPoint<P> &at = point(q);
    const P carried = at.weight * (previous != nullptr ? carry_stress(q, d, response) : 0.);
    for (unsigned int v = 0; v < 6; ++v) {
      response.stress[v] *= at.weight;
      for (P &entry : response.tangent[v])
        entry *= at.weight;
    }
    auto &[A, strain_flux, rotation_gradients, thermal_flux] = tangents[q];
    stiffness_operators(d.F, response.tangent, response.stress, A);
    Triple<P> traction = apply_operator_transpose(d.F, response.stress)[2];
    if (previous != nullptr) {
      add_pressure_stiffness(d.F, carried, A);
      const Triple<P> normal = cross3(d.F[0], d.F[1]);
      for (unsigned int i = 0; i < 3; ++i)
        traction[i] += carried * normal[i];
    }

    const Triple<std::array<P, 6>> rigid = {by_beam_strains(d.x, A[2][0][2]),
                                            by_beam_strains(d.x, A[2][1][2]),
                                            by_beam_strains(d.x, A[2][2][2])};
    for (unsigned int p = 0; p < 6; ++p) {
      const std::array<P, 6> row = by_beam_strains<P>(d.x, {rigid[0][p], rigid[1][p], rigid[2][p]});
      for (unsigned int r = 0; r < 6; ++r)
        rigid_stiffness[p][r] += row[r];
    }

    // The factor [kappa]x of b_3, first on the left and, once F_q is formed, on the right.
    for (unsigned int b = 0; b < 3; ++b)
      for (unsigned int k = 0; k < 3; ++k) {
        const Triple<P> turned = cross3<P>({A[2][0][b][k], A[2][1][b][k], A[2][2][b][k]}, kappa);
        for (unsigned int i = 0; i < 3; ++i)
          A[2][i][b][k] = turned[i];
      }
    const Columns<P> xi = rotation.hessian(body.rotation, mu);
    for (unsigned int i = 0; i < 3; ++i) {
      for (unsigned int a = 0; a < 3; ++a) {
        strain_flux[a][i] = by_beam_strains(d.x, A[a][i][2]);
        A[a][i][2] = cross3(A[a][i][2], kappa);
      }
      // B_I itself depends on kappa.
      strain_flux[2][i][3 + (i + 2) % 3] += traction[(i + 1) % 3];
      strain_flux[2][i][3 + (i + 1) % 3] -= traction[(i + 2) % 3];
      for (unsigned int k = 0; k < 3; ++k) {
        A[2][i][2][k] += at.constraint_weight * xi[i][k];
        rotation_gradients[i][k] = at.constraint_weight * rotation.gradients[k][i];
      }
    }
  }

  const Body &body;
  const Unknowns &unknowns;
  const Unknowns *previous;
  System &system;
  Triple<P> *u;
  Triple<P> *u_previous;
  Columns<P> *flux; ///< t_a
  Triple<Columns<P>> *half_product;
  PointTangent<P> *tangents;
  BatchPressure<P> &pressure;
  Triple<P> eps;
  Triple<P> kappa; ///< Includes the initial curvature.
  Triple<P> kappa_change, lambda, mu;

  const CellBatch *batch = nullptr;
  std::optional<Expansion> expansion;
  std::optional<Expansion> old_expansion;

  P energy = 0.;
  P lag_squared = 0.;
  P min_J = std::numeric_limits<double>::max();
  P max_von_mises_squared = 0.;
  std::array<P, 6> resultants{};
  std::array<P, 6> constraints{};
  Square6<P> rigid_stiffness{};
  P thermal_conjugate = 0.;
  P thermal_stiffness = 0.;
  std::array<P, 6> thermal_resultants{};
};
} // namespace cswp::internal
