#include "assembly/assembler.h"

#include <deal.II/base/tensor.h>

// The formulation of Arora et al. (2019), in F, P and the fourth-order tensor dP/dF. It is the
// cross-check of the Voigt kernel, so it is written plainly and shares no code with that kernel.

namespace cswp::internal
{
namespace
{
using Vector = dealii::Tensor<1, 3>;
using Tensor2 = dealii::Tensor<2, 3>;
using Tensor4 = dealii::Tensor<4, 3>;

Vector to_vector(const double *const v)
{
  return Vector({v[0], v[1], v[2]});
}

Vector unit(const unsigned int i)
{
  Vector e;
  e[i] = 1;
  return e;
}

Tensor2 from_columns(const Vector &a, const Vector &b, const Vector &c)
{
  return Tensor2({{a[0], b[0], c[0]}, {a[1], b[1], c[1]}, {a[2], b[2], c[2]}});
}

Tensor2 to_tensor(const Matrix3 &rows)
{
  return transpose(
    from_columns(to_vector(rows[0].data()), to_vector(rows[1].data()), to_vector(rows[2].data())));
}

double contract(const Tensor2 &a, const Tensor2 &b)
{
  double sum = 0;
  for (unsigned int i = 0; i < 3; ++i)
    for (unsigned int j = 0; j < 3; ++j)
      sum += a[i][j] * b[i][j];
  return sum;
}

Tensor2 contract(const Tensor4 &a, const Tensor2 &b)
{
  Tensor2 result;
  for (unsigned int i = 0; i < 3; ++i)
    for (unsigned int j = 0; j < 3; ++j)
      result[i][j] = contract(a[i][j], b);
  return result;
}

/// A law's theta with its first two derivatives with respect to the strain, in place of an energy.
Material::Response volume_response(const VolumetricTerm::Measure measure, const Tensor2 &E)
{
  if (measure == VolumetricTerm::Measure::trace)
    return {trace(E), {1, 1, 1, 0, 0, 0}};
  const Tensor2 B = invert(from_columns(unit(0), unit(1), unit(2)) + 2 * E);
  // Half of the logarithm of det C, from the invariants of E.
  const double log_J =
    std::log1p(2 * trace(E) + 2 * (trace(E) * trace(E) - trace(E * E)) + 8 * determinant(E)) / 2;
  const bool is_log = measure == VolumetricTerm::Measure::logarithm;
  const double factor = is_log ? 1 : std::exp(log_J);
  Material::Response theta = {is_log ? log_J : std::expm1(log_J)};
  for (unsigned int v = 0; v < 6; ++v) {
    const auto [i, j] = voigt_pair[v];
    theta.stress[v] = factor * B[i][j];
    for (unsigned int w = 0; w < 6; ++w) {
      const auto [k, l] = voigt_pair[w];
      theta.tangent[v][w] =
        factor * ((is_log ? 0 : B[i][j] * B[k][l]) - B[i][k] * B[j][l] - B[i][l] * B[j][k]);
    }
  }
  return theta;
}

/// Replaces @p theta by @p projected in the term K/2 theta^2 of a response, at a fixed pressure.
void use_projection(const double K, const Material::Response &theta, const double projected,
                    Material::Response &response)
{
  response.energy += K / 2 * (projected * projected - theta.energy * theta.energy);
  for (unsigned int v = 0; v < 6; ++v) {
    response.stress[v] += K * (projected - theta.energy) * theta.stress[v];
    for (unsigned int w = 0; w < 6; ++w)
      response.tangent[v][w] +=
        K * ((projected - theta.energy) * theta.tangent[v][w] - theta.stress[v] * theta.stress[w]);
  }
}

/// The state at a Gauss point. The law sees F G, where G is the inverse of the natural state.
struct MaterialPoint
{
  /// A law with history leaves its record in @p system, if that is given. A mixed cell needs the
  /// @p projected theta; without it, only the point's own theta and its derivatives are found.
  MaterialPoint(const Body &body, const BodyCell &cell, const std::size_t q,
                const Unknowns &unknowns, System *const system = nullptr,
                const std::optional<double> projected = {})
    : X({cell.table.points[q].x, cell.table.points[q].y, 0.})
  {
    const BeamStrains initial = body.initial.value_or(BeamStrains());
    const Vector kappa_0 = to_vector(initial.kappa.data());
    const Vector kappa_change = to_vector(unknowns.kappa().data());
    kappa = kappa_0 + kappa_change;
    const Matrix3 field = cell.table.interpolate(q, unknowns.values.data());
    u = to_vector(field[2].data());
    x = X + u;
    const Tensor2 I = from_columns(unit(0), unit(1), unit(2));
    const Tensor2 unloaded =
      I + from_columns({}, {}, to_vector(initial.eps.data()) + cross_product_3d(kappa_0, X));
    const Tensor2 change =
      from_columns(to_vector(field[0].data()), to_vector(field[1].data()),
                   to_vector(unknowns.eps().data()) + cross_product_3d(kappa_change, x) +
                     cross_product_3d(kappa_0, u));
    F = unloaded + change;

    const Tensor2 axes = cell.axes.empty() ? I : to_tensor(cell.axes[q]);
    const Tensor2 alpha =
      body.temperature_unit *
      to_tensor(strain_tensor(cell.material->expansion.value_or(Voigt<double>())));
    const Tensor2 shrink = invert(I + unknowns.temperature() * alpha);
    const Tensor2 G = invert(unloaded) * transpose(axes) * shrink;
    const double scale = body.stress_scale / determinant(G);
    J = determinant(F) * determinant(G);

    // In the material's axes, the law's F is I + H.
    const Tensor2 H = axes * change * G - unknowns.temperature() * alpha * shrink;
    const Tensor2 E = 0.5 * (H + transpose(H) + transpose(H) * H);
    const Voigt<double> strain = {E[0][0], E[1][1], E[2][2], 2 * E[0][1], 2 * E[1][2], 2 * E[0][2]};
    Material::Response own_theta;
    if (cell.mixed) {
      own_theta = volume_response(cell.mixed->term.measure, E);
      theta = own_theta.energy;
    }
    if (cell.mixed && !projected) {
      // The volume of the natural state is no part of theta.
      set_response(own_theta, 1, G, alpha * shrink);
      energy_rate -= trace(alpha * shrink) * theta;
      natural_volume = 1 / determinant(shrink);
      return;
    }
    Material::Response response =
      cell.law == nullptr
        ? cell.material->evaluate(strain)
        : advance_record(*cell.law, {strain, unknowns.duration},
                         unknowns.history ? &(*unknowns.history)[cell.record_of(q)] : nullptr,
                         system != nullptr ? &system->history[cell.record_of(q)] : nullptr,
                         1 / determinant(shrink));
    if (cell.law != nullptr && system != nullptr)
      system->asymmetry = std::max(system->asymmetry, asymmetry(response.tangent));
    if (cell.mixed)
      use_projection(cell.mixed->term.modulus, own_theta, *projected, response);
    set_response(response, scale, G, alpha * shrink);
  }

  /// The energy and its derivatives, from the law's @p response times @p scale. As the temperature
  /// rises, G changes by -G r and the volume by its trace.
  void set_response(const Material::Response &response, const double scale, const Tensor2 &G,
                    const Tensor2 &r)
  {
    energy = scale * response.energy;
    const Tensor2 F_law = F * G;
    Tensor2 S;
    Tensor4 A_law;
    for (unsigned int j = 0; j < 3; ++j)
      for (unsigned int l = 0; l < 3; ++l) {
        S[j][l] = scale * response.stress[voigt_index[j][l]];
        // A_ijkl = F_im C_mjnl F_kn + delta_ik S_jl
        Tensor2 C;
        for (unsigned int m = 0; m < 3; ++m)
          for (unsigned int n = 0; n < 3; ++n)
            C[m][n] = scale * response.tangent[voigt_index[m][j]][voigt_index[n][l]];
        const Tensor2 pushed = F_law * C * transpose(F_law);
        for (unsigned int i = 0; i < 3; ++i)
          for (unsigned int k = 0; k < 3; ++k)
            A_law[i][j][k][l] = pushed[i][k] + (i == k ? S[j][l] : 0);
      }
    const Tensor2 P_law = F_law * S;
    P = P_law * transpose(G);
    for (unsigned int i = 0; i < 3; ++i)
      for (unsigned int j = 0; j < 3; ++j)
        for (unsigned int m = 0; m < 3; ++m)
          A[i][j] += G[j][m] * A_law[i][m] * transpose(G);

    // The derivatives with respect to the temperature.
    const Tensor2 F_rate = -F_law * r;
    const Tensor2 P_law_rate = contract(A_law, F_rate);
    energy_rate = trace(r) * energy + contract(P_law, F_rate);
    energy_second = (trace(r) * trace(r) - trace(r * r)) * energy + contract(P_law_rate, F_rate) +
                    2 * contract(P_law, trace(r) * F_rate - F_rate * r);
    P_rate = (trace(r) * P_law + P_law_rate - P_law * r) * transpose(G);
  }

  /// eps_,p + kappa_,p x x
  Vector lever(const unsigned int p) const
  {
    return p < 3 ? unit(p) : cross_product_3d(unit(p - 3), x);
  }

  /// kappa_,p x v
  static Vector turn(const unsigned int p, const Vector &v)
  {
    return p < 3 ? Vector() : cross_product_3d(unit(p - 3), v);
  }

  double von_mises() const
  {
    Tensor2 deviator = P * transpose(F) / determinant(F);
    deviator -= trace(deviator) / 3 * from_columns(unit(0), unit(1), unit(2));
    return std::sqrt(1.5) * deviator.norm();
  }

  Vector X, u, x, kappa;
  Tensor2 F, P;
  Tensor4 A;
  double J;
  double energy;
  double theta = 0;
  double natural_volume = 1; ///< The volume ratio of the expansion alone.

  // Derivatives with respect to the temperature.
  double energy_rate, energy_second;
  Tensor2 P_rate;
};

/// The six constraints' integrands with their derivatives in x.
struct Constraints
{
  Constraints(const RotationConstraint kind, const MaterialPoint &point, const Vector6 &multipliers)
  {
    const Vector &x = point.x;
    const Vector &X = point.X;
    values = {point.u[0],  point.u[1],  point.u[2],
              x[1] * x[2], x[0] * x[2], cross_product_3d(X, point.u)[2]};
    gradients = {unit(0),
                 unit(1),
                 unit(2),
                 Vector({0., x[2], x[1]}),
                 Vector({x[2], 0., x[0]}),
                 Vector({-X[1], X[0], 0.})};
    hessian[1][2] = hessian[2][1] = multipliers[3];
    hessian[0][2] = hessian[2][0] = multipliers[4];
    if (kind == RotationConstraint::angle) {
      const double r2 = x[0] * x[0] + x[1] * x[1];
      values[5] = std::atan2(values[5], X * x);
      gradients[5] = Vector({-x[1], x[0], 0.}) / r2;
      hessian[0][0] = multipliers[5] * 2 * x[0] * x[1] / (r2 * r2);
      hessian[1][1] = -hessian[0][0];
      hessian[0][1] = hessian[1][0] = multipliers[5] * (x[1] * x[1] - x[0] * x[0]) / (r2 * r2);
    }
    for (unsigned int c = 0; c < 6; ++c)
      reaction += multipliers[c] * gradients[c];
  }

  Vector6 values{};
  std::array<Vector, 6> gradients;
  Tensor2 hessian;
  Vector reaction;
};

class Pk1Assembler : public Assembler
{
public:
  explicit Pk1Assembler(const Body &body) : body(body) {}

  std::unique_ptr<Assembler> clone() const override { return std::make_unique<Pk1Assembler>(body); }

  void assemble(const Unknowns &unknowns, const Unknowns * /*previous*/, const Depth depth,
                System &system) override
  {
    layout = unknowns.layout;
    system.reset(body, layout, depth);
    const Vector6 multipliers = to_vector6(unknowns.multipliers());
    for (const BodyCell &cell : body.cells) {
      const std::size_t n = 3 * cell.table.nodes.size();
      cell_matrix.setZero(n, n);
      variations.resize(n);
      const DenseMatrix thetas =
        cell.mixed ? add_pressure(cell, unknowns, depth, system) : DenseMatrix();
      for (std::size_t q = 0; q < cell.table.points.size(); ++q) {
        const MaterialPoint point(body, cell, q, unknowns, &system,
                                  cell.mixed ? std::optional(thetas(q, 0)) : std::nullopt);
        const Constraints constraints(body.rotation, point, multipliers);
        add_residual(cell, q, point, constraints, system);
        if (depth == Depth::tangent)
          add_tangent(cell, q, point, constraints, system);
        if (depth == Depth::tangent && layout.has_temperature())
          add_thermal_terms(cell, q, point, system);
      }
      if (depth == Depth::tangent)
        distribute(cell.table.nodes, system);
    }
  }

  /// The paper's Algorithm 1, which knows no further loads and no mixed cells.
  std::optional<DenseMatrix> integrate_stiffness(const Unknowns &unknowns,
                                                 const DenseMatrix &sensitivities) const override
  {
    if (sensitivities.cols() > n_beam_strains || body.has_mixed_cells)
      return {};
    DenseMatrix stiffness = DenseMatrix::Zero(n_beam_strains, n_beam_strains);
    for (const BodyCell &cell : body.cells)
      for (std::size_t q = 0; q < cell.table.points.size(); ++q) {
        const MaterialPoint point(body, cell, q, unknowns);
        for (unsigned int column = 0; column < 6; ++column) {
          const Matrix3 field =
            cell.table.interpolate(q, &sensitivities(0, column), sensitivities.cols());
          const Vector u_q = to_vector(field[2].data());
          const Tensor2 F_q =
            from_columns(to_vector(field[0].data()), to_vector(field[1].data()),
                         point.lever(column) + cross_product_3d(point.kappa, u_q));
          const Vector traction_q = contract(point.A, F_q) * unit(2);
          for (unsigned int p = 0; p < 6; ++p)
            stiffness(p, column) +=
              cell.table.weights[q] *
              (traction_q * point.lever(p) + (point.P * unit(2)) * MaterialPoint::turn(p, u_q));
        }
      }
    return stiffness;
  }

private:
  static std::size_t global(const BodyCell &cell, const std::size_t local)
  {
    return 3 * std::size_t(cell.table.nodes[local / 3]) + local % 3;
  }

  /// Returns the projected theta at each point of a mixed cell. For the tangent, adds what comes
  /// from the change of the pressure.
  DenseMatrix add_pressure(const BodyCell &cell, const Unknowns &unknowns, const Depth depth,
                           System &system)
  {
    // The columns are the derivatives with respect to the cell's unknowns and the loads, and theta.
    const Eigen::Index n = cell_matrix.rows();
    DenseMatrix rates = DenseMatrix::Zero(cell.table.points.size(), n + layout.n_loads + 1);
    double modulus = 0;
    for (Eigen::Index q = 0; q < rates.rows(); ++q) {
      const MaterialPoint point(body, cell, q, unknowns);
      modulus = cell.mixed->term.modulus * point.natural_volume;
      for (Eigen::Index r = 0; r < n; ++r)
        rates(q, r) = contract(point.P, variation(cell, q, point, r));
      for (unsigned int p = 0; p < 6; ++p)
        rates(q, n + p) = (point.P * unit(2)) * point.lever(p);
      if (layout.has_temperature())
        rates(q, n + layout.temperature_load()) = point.energy_rate;
      rates(q, rates.cols() - 1) = point.theta;
    }
    if (depth == Depth::tangent) {
      const DenseMatrix B = cell.mixed->polynomials.coefficients(rates);
      const DenseMatrix square = modulus * B.transpose() * B;
      cell_matrix += square.topLeftCorner(n, n);
      for (Eigen::Index r = 0; r < n; ++r)
        system.load_columns.row(global(cell, r)) += square.row(r).segment(n, layout.n_loads);
      system.rigid_stiffness += square.block(n, n, layout.n_loads, layout.n_loads);
    }
    return cell.mixed->polynomials.project(DenseMatrix(rates.rightCols(1)));
  }

  /// The variation of F with the local unknown @p r.
  static Tensor2 variation(const BodyCell &cell, const std::size_t q, const MaterialPoint &point,
                           const std::size_t r)
  {
    const Vector3 &N = cell.table.shape(q, r / 3);
    const Vector e = unit(r % 3);
    return from_columns(N[0] * e, N[1] * e, N[2] * cross_product_3d(point.kappa, e));
  }

  /// Also fills the variations of F, one for each local unknown.
  void add_residual(const BodyCell &cell, const std::size_t q, const MaterialPoint &point,
                    const Constraints &constraints, System &system)
  {
    const double weight = cell.table.weights[q];
    system.energy += weight * point.energy;
    system.min_J = std::min(system.min_J, point.J);
    if (layout.has_temperature())
      system.conjugates[layout.temperature_load()] += weight * point.energy_rate;
    for (unsigned int p = 0; p < 6; ++p) {
      system.conjugates[p] += weight * (point.P * unit(2)) * point.lever(p);
      system.residual.tail<Layout::n_multipliers>()[p] +=
        cell.constraint_weights[q] * constraints.values[p];
    }
    for (std::size_t r = 0; r < variations.size(); ++r) {
      const Vector3 &N = cell.table.shape(q, r / 3);
      variations[r] = variation(cell, q, point, r);
      system.residual[global(cell, r)] +=
        weight * contract(point.P, variations[r]) +
        cell.constraint_weights[q] * N[2] * constraints.reaction[r % 3];
    }
  }

  void add_tangent(const BodyCell &cell, const std::size_t q, const MaterialPoint &point,
                   const Constraints &constraints, System &system)
  {
    const double weight = cell.table.weights[q];
    const Vector traction = point.P * unit(2);
    system.max_von_mises = std::max(system.max_von_mises, point.von_mises());
    for (unsigned int p = 0; p < 6; ++p) {
      const Vector traction_p = contract(point.A, from_columns({}, {}, point.lever(p))) * unit(2);
      for (unsigned int r = 0; r < 6; ++r)
        system.rigid_stiffness(r, p) += weight * traction_p * point.lever(r);
    }
    for (std::size_t r = 0; r < variations.size(); ++r) {
      const double N = cell.table.shape(q, r / 3)[2];
      const Tensor2 stress = weight * contract(point.A, variations[r]);
      for (unsigned int p = 0; p < 6; ++p) {
        system.load_columns(global(cell, r), p) +=
          (stress * unit(2)) * point.lever(p) +
          weight * N * traction * MaterialPoint::turn(p, unit(r % 3));
        system.constraint_columns(global(cell, r), p) +=
          cell.constraint_weights[q] * N * constraints.gradients[p][r % 3];
      }
      for (std::size_t s = 0; s <= r; ++s)
        cell_matrix(r, s) += contract(stress, variations[s]) + cell.constraint_weights[q] * N *
                                                                 cell.table.shape(q, s / 3)[2] *
                                                                 constraints.hessian[r % 3][s % 3];
    }
  }

  void add_thermal_terms(const BodyCell &cell, const std::size_t q, const MaterialPoint &point,
                         System &system) const
  {
    const double weight = cell.table.weights[q];
    const Eigen::Index t = layout.temperature_load();
    system.rigid_stiffness(t, t) += weight * point.energy_second;
    for (unsigned int p = 0; p < 6; ++p)
      system.rigid_stiffness(t, p) = system.rigid_stiffness(p, t) +=
        weight * (point.P_rate * unit(2)) * point.lever(p);
    for (std::size_t r = 0; r < variations.size(); ++r)
      system.load_columns(global(cell, r), t) += weight * contract(point.P_rate, variations[r]);
  }

  void distribute(const std::vector<unsigned int> &nodes, System &system) const
  {
    for (std::size_t I = 0; I < nodes.size(); ++I)
      for (std::size_t J = 0; J < nodes.size(); ++J)
        if (nodes[I] <= nodes[J]) {
          double *const block =
            &system.matrix[9 * std::size_t(body.pattern.block(nodes[I], nodes[J]))];
          for (std::size_t k = 0; k < 9; ++k)
            block[k] += cell_matrix(std::max(3 * I + k / 3, 3 * J + k % 3),
                                    std::min(3 * I + k / 3, 3 * J + k % 3));
        }
  }

  const Body &body;
  Layout layout;
  DenseMatrix cell_matrix; ///< Only the lower triangle counts.
  std::vector<Tensor2> variations;
};
} // namespace

std::unique_ptr<Assembler> make_pk1_assembler(const Body &body)
{
  return std::make_unique<Pk1Assembler>(body);
}
} // namespace cswp::internal
