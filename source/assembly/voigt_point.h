#pragma once

#include <cswp/base/options.h>

#include "assembly/initial_strains.h"
#include "material/packed_material.h"

// The paper's equations at one Gauss point.
//
// A node I enters only through g_I = (N_I,1, N_I,2, N_I), since the variation of F has the columns
// (N_I,1 du, N_I,2 du, N_I kappa x du). So the strain-displacement operator factors as
//
//   B_I = N_I,1 b_1 + N_I,2 b_2 + N_I b_3 [kappa]x,
//
// where the 6x3 matrix b_a has the rows F_c^T at the Voigt places (a, c), and the geometric
// operator factors likewise, with S_ab I between g_Ia and g_Jb. Then
//
//   f_I = sum of g_Ia t_a,   K_IJ = sum of g_Ia A_ab g_Jb,
//
// and the 6x6 products are formed once a point, not once for each pair of nodes.

namespace cswp::internal
{
/// Three vectors: the columns of F, or what multiplies the three entries of g_I.
template <typename Number>
using Columns = Triple<Triple<Number>>;

/// A[a][i][b][k] is entry (i, k) of A_ab.
template <typename Number>
using Moduli = Columns<Columns<Number>>;

/// The deformation at a point, from (u_,1, u_,2, u). F is from the straight drawn beam; E and J are
/// from the unloaded one.
template <typename Number>
struct Deformation
{
  Deformation(const Number &X1, const Number &X2, const Columns<Number> &warping,
              const Triple<Number> &eps, const Triple<Number> &kappa, const InitialStrains &initial)
    : u(warping[2]), x{X1 + u[0], X2 + u[1], u[2]}, F{warping[0], warping[1], cross3(kappa, x)}
  {
    for (unsigned int i = 0; i < 3; ++i)
      F[2][i] += eps[i];
    if (initial)
      F[2] =
        plus(F[2], cross3<Number>({initial->kappa[0], initial->kappa[1], initial->kappa[2]}, u));

    // So far F holds its change, from which small strains keep their digits.
    for (unsigned int v = 0; v < 6; ++v) {
      const auto [a, b] = voigt_pair[v];
      E[v] = a == b ? F[a][a] + 0.5 * inner(F[a], F[a]) : F[a][b] + F[b][a] + inner(F[a], F[b]);
    }
    if (initial) {
      const Triple<Number> offset = fiber_offset(*initial, X1, X2);
      for (unsigned int a = 0; a < 3; ++a)
        E[voigt_index[a][2]] += inner(F[a], offset);
      F[2] = plus(F[2], offset);
      per_volume = 1. / (1. + offset[2]);
    }
    for (unsigned int a = 0; a < 3; ++a)
      F[a][a] += 1.;
    J = per_volume * inner(F[0], cross3(F[1], F[2]));
  }

  Triple<Number> u;
  Triple<Number> x;
  Columns<Number> F;
  Voigt<Number> E;
  Number J;
  Number per_volume = 1.; ///< J divided by det F.
};

/// b_a^T S for each a, which are the columns of P = F S.
template <typename Number>
Columns<Number> apply_operator_transpose(const Columns<Number> &F, const Voigt<Number> &S)
{
  Columns<Number> P;
  for (unsigned int a = 0; a < 3; ++a)
    for (unsigned int i = 0; i < 3; ++i)
      P[a][i] = F[0][i] * S[voigt_index[a][0]] + F[1][i] * S[voigt_index[a][1]] +
                F[2][i] * S[voigt_index[a][2]];
  return P;
}

/// P F^T, for the first Piola-Kirchhoff stress @p P.
template <typename Number>
Voigt<Number> kirchhoff_stress(const Columns<Number> &F, const Columns<Number> &P)
{
  Voigt<Number> tau;
  for (unsigned int v = 0; v < 6; ++v) {
    const auto [i, j] = voigt_pair[v];
    tau[v] = P[0][i] * F[0][j] + P[1][i] * F[1][j] + P[2][i] * F[2][j];
  }
  return tau;
}

/// b_a^T D b_b + S_ab I: the material and the geometric stiffness, still without [kappa]x.
template <typename Number>
void stiffness_operators(const Columns<Number> &F, const Square6<Number> &D, const Voigt<Number> &S,
                         Moduli<Number> &A)
{
  for (unsigned int a = 0; a < 3; ++a)
    for (unsigned int i = 0; i < 3; ++i) {
      Voigt<Number> D_b;
      for (unsigned int v = 0; v < 6; ++v)
        D_b[v] = D[voigt_index[a][0]][v] * F[0][i] + D[voigt_index[a][1]][v] * F[1][i] +
                 D[voigt_index[a][2]][v] * F[2][i];
      A[a][i] = apply_operator_transpose(F, D_b);
      for (unsigned int b = 0; b < 3; ++b)
        A[a][i][b][i] += S[voigt_index[a][b]];
    }
}

/// Adds the geometric stiffness of a pressure, p times the second derivative of J in F.
template <typename Number>
void add_pressure_stiffness(const Columns<Number> &F, const Number &pressure, Moduli<Number> &A)
{
  for (unsigned int c = 0; c < 3; ++c)
    for (unsigned int m = 0; m < 3; ++m) {
      const Number term = pressure * F[c][m];
      const unsigned int a = (c + 1) % 3;
      const unsigned int b = (c + 2) % 3;
      const unsigned int i = (m + 1) % 3;
      const unsigned int k = (m + 2) % 3;
      A[a][i][b][k] += term;
      A[b][k][a][i] += term;
      A[a][k][b][i] -= term;
      A[b][i][a][k] -= term;
    }
}

/// What a linear step from @p old misses of the present E and J.
template <typename Number>
struct Overshoot
{
  Overshoot(const Deformation<Number> &old, const Deformation<Number> &now,
            const Triple<Number> &kappa_step)
  {
    Columns<Number> step;
    Triple<Number> u_step;
    for (unsigned int i = 0; i < 3; ++i) {
      u_step[i] = now.u[i] - old.u[i];
      for (unsigned int a = 0; a < 3; ++a)
        step[a][i] = now.F[a][i] - old.F[a][i];
    }
    // The part of F's step that is not linear.
    const Triple<Number> bilinear = cross3(kappa_step, u_step);
    J = inner(bilinear, cross3(old.F[0], old.F[1])) + inner(step[0], cross3(step[1], step[2]));
    for (unsigned int a = 0; a < 3; ++a)
      J += inner(old.F[a], cross3(step[(a + 1) % 3], step[(a + 2) % 3]));
    J *= now.per_volume;
    for (unsigned int v = 0; v < 6; ++v) {
      const auto [a, b] = voigt_pair[v];
      E[v] = (a == b ? 0.5 : 1.) * inner(step[a], step[b]);
      if (b == 2)
        E[v] += inner(old.F[a], bilinear);
    }
  }

  Voigt<Number> E;
  Number J;
};

/// The integrands of the three constraints on rotation, {x}_x, and their gradients, the paper's M.
template <typename Number>
struct RotationTerms
{
  RotationTerms(const RotationConstraint kind, const Number &X1, const Number &X2,
                const Deformation<Number> &d)
    : values{d.x[1] * d.x[2], d.x[0] * d.x[2], X1 * d.u[1] - X2 * d.u[0]},
      gradients{{{0., d.x[2], d.x[1]}, {d.x[2], 0., d.x[0]}, {-X2, X1, 0.}}}
  {
    if (kind == RotationConstraint::angle) {
      const Number along = X1 * d.x[0] + X2 * d.x[1];
      if constexpr (std::is_same_v<Number, double>)
        values[2] = std::atan2(values[2], along);
      else
        for (unsigned int lane = 0; lane < Number::size; ++lane)
          values[2][lane] = std::atan2(values[2][lane], along[lane]);
      const Number inverse_radius_squared = 1. / (d.x[0] * d.x[0] + d.x[1] * d.x[1]);
      gradients[2] = {-d.x[1] * inverse_radius_squared, d.x[0] * inverse_radius_squared, 0.};
    }
  }

  /// The paper's Xi: the second derivative of mu . {x}_x.
  Columns<Number> hessian(const RotationConstraint kind, const Triple<Number> &mu) const
  {
    Columns<Number> xi = {{{0., 0., mu[1]}, {0., 0., mu[0]}, {mu[1], mu[0], 0.}}};
    if (kind == RotationConstraint::angle) {
      const Triple<Number> &g = gradients[2];
      xi[1][1] = 2. * mu[2] * g[0] * g[1];
      xi[0][0] = -xi[1][1];
      xi[0][1] = xi[1][0] = mu[2] * (g[0] * g[0] - g[1] * g[1]);
    }
    return xi;
  }

  Triple<Number> values;
  Columns<Number> gradients;
};

/// The derivatives in (eps, kappa) of something whose derivative in F_3 = e_3 + eps + kappa x x is
/// @p v.
template <typename Number>
std::array<Number, 6> by_beam_strains(const Triple<Number> &x, const Triple<Number> &v)
{
  const Triple<Number> moment = cross3(x, v);
  return {v[0], v[1], v[2], moment[0], moment[1], moment[2]};
}
} // namespace cswp::internal
