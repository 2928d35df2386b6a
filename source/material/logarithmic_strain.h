#pragma once

#include "material/packed_material.h"

// The logarithmic strain is an integral over x from 0 to 1,
//
//   ln(C)/2 = int E R dx,   with R = (I + 2 x E)^-1,   and its change is int R dE R dx.
//
// Gauss's rule gives it to rounding, in three or four points at a metal's strains. That takes no
// eigenvalues, so equal stretches are no special case and the lanes of a pack never part.
// Tensors here are in Voigt's order with their own shear components.

namespace cswp::internal
{
struct LinePoint
{
  double x;
  double weight;
};

/// The shortest rule that is accurate for squared stretches from 1/@p bound to @p bound. Null if
/// there is no such rule, as beyond a stretch of about 25.
const std::vector<LinePoint> *logarithm_rule(double bound);

template <typename Number>
Number contract(const Voigt<Number> &a, const Voigt<Number> &b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + 2. * (a[3] * b[3] + a[4] * b[4] + a[5] * b[5]);
}

/// ln(C)/2 in each lane of the pack P, and the pull-back to the Green-Lagrange strain.
template <typename P>
class LogarithmicStrain
{
public:
  /// Out of range, all results are NaN.
  explicit LogarithmicStrain(const Voigt<P> &strain)
    : E{strain[0], strain[1], strain[2], 0.5 * strain[3], 0.5 * strain[4], 0.5 * strain[5]},
      rule(logarithm_rule(bound()))
  {
    value.fill(rule != nullptr ? 0 : std::nan(""));
    for_each_point([&](const LinePoint &point, const Voigt<P> &R) {
      for (unsigned int v = 0; v < 6; ++v)
        value[v] += point.weight * product(E, R, voigt_pair[v][0], voigt_pair[v][1]);
    });
  }

  /// A law's tangent in the logarithmic strain: lambda I x I + 2 mu II - softening N x N.
  struct LawTangent
  {
    P lambda;
    P mu;
    P softening;
    Voigt<P> N;
  };

  /// Fills in the second Piola-Kirchhoff stress and its tangent, from the stress @p T that is
  /// conjugate to #value.
  void pull_back(const Voigt<P> &T, const LawTangent &law, const bool with_tangent,
                 PackedResponse<P> &response) const
  {
    response.stress = {};
    Square6<P> slope; // The derivative of value with respect to the engineering strain.
    if (with_tangent)
      slope = response.tangent = {};
    for_each_point([&](const LinePoint &point, const Voigt<P> &R) {
      const Voigt<P> G = sandwich(R, T);
      for (unsigned int v = 0; v < 6; ++v)
        response.stress[v] += point.weight * G[v];
      if (!with_tangent)
        return;
      add_mixed_product(point.weight / 2, R, R, slope);
      add_mixed_product(-2 * point.x * point.weight, R, G, response.tangent);
    });
    if (!with_tangent)
      return;

    Voigt<P> volume;
    Voigt<P> normal;
    for (unsigned int a = 0; a < 6; ++a) {
      for (unsigned int b = a + 1; b < 6; ++b)
        slope[a][b] = slope[b][a];
      volume[a] = slope[a][0] + slope[a][1] + slope[a][2];
      normal[a] = contract(slope[a], law.N);
      for (unsigned int b = 0; b <= a; ++b)
        response.tangent[b][a] = response.tangent[a][b] +=
          law.lambda * volume[a] * volume[b] + 2. * law.mu * contract(slope[a], slope[b]) -
          law.softening * normal[a] * normal[b];
    }
  }

  Voigt<P> value;

private:
  static const P &at(const Voigt<P> &a, const unsigned int i, const unsigned int j)
  {
    return a[voigt_index[i][j]];
  }

  static P product(const Voigt<P> &a, const Voigt<P> &b, const unsigned int i, const unsigned int j)
  {
    return at(a, i, 0) * at(b, 0, j) + at(a, i, 1) * at(b, 1, j) + at(a, i, 2) * at(b, 2, j);
  }

  /// A B A
  static Voigt<P> sandwich(const Voigt<P> &a, const Voigt<P> &b)
  {
    Triple<Triple<P>> ab;
#pragma GCC unroll 9
    for (unsigned int k = 0; k < 9; ++k)
      ab[k / 3][k % 3] = product(a, b, k / 3, k % 3);
    Voigt<P> result;
#pragma GCC unroll 6
    for (unsigned int v = 0; v < 6; ++v) {
      const auto [i, j] = voigt_pair[v];
      result[v] = inner(ab[i], {at(a, 0, j), at(a, 1, j), at(a, 2, j)});
    }
    return result;
  }

  /// The lower triangle of the map from an engineering strain dE to A dE B + B dE A.
  static void add_mixed_product(const double factor, const Voigt<P> &a, const Voigt<P> &b,
                                Square6<P> &sum)
  {
    const P half = factor / 2;
#pragma GCC unroll 6
    for (unsigned int r = 0; r < 6; ++r)
#pragma GCC unroll 6
      for (unsigned int c = 0; c <= r; ++c) {
        const auto [i, j] = voigt_pair[r];
        const auto [k, l] = voigt_pair[c];
        sum[r][c] += half * (at(a, i, k) * at(b, j, l) + at(a, i, l) * at(b, j, k) +
                             at(b, i, k) * at(a, j, l) + at(b, i, l) * at(a, j, k));
      }
  }

  /// I + 2 x E
  Voigt<P> metric(const double x) const
  {
    const P s = 2 * x;
    return {1. + s * E[0], 1. + s * E[1], 1. + s * E[2], s * E[3], s * E[4], s * E[5]};
  }

  /// An upper bound of the squared stretches and their inverses, in all lanes.
  double bound() const
  {
    const P squared = 4. * contract(E, E);
    double largest = 0;
    for (unsigned int lane = 0; lane < P::size; ++lane)
      largest = larger(largest, squared[lane]);
    if (largest < 0.5)
      return 1 / (1 - std::sqrt(largest));

    const Voigt<P> C = metric(1);
    const Voigt<P> minors = cofactor(C);
    const P trace = C[0] + C[1] + C[2];
    const P determinant = product(C, minors, 0, 0);
    const P inverse_trace = (minors[0] + minors[1] + minors[2]) / determinant;
    largest = 0;
    for (unsigned int lane = 0; lane < P::size; ++lane)
      largest = std::min({trace[lane], determinant[lane], inverse_trace[lane]}) > 0
                  ? larger(largest, larger(trace[lane], inverse_trace[lane]))
                  : HUGE_VAL;
    return largest;
  }

  template <typename Visit>
  void for_each_point(const Visit &visit) const
  {
    if (rule == nullptr)
      return;
    for (const LinePoint &point : *rule) {
      const Voigt<P> A = metric(point.x);
      Voigt<P> R = cofactor(A);
      const P per_determinant = 1. / product(A, R, 0, 0);
      for (P &entry : R)
        entry *= per_determinant;
      visit(point, R);
    }
  }

  Voigt<P> E;
  const std::vector<LinePoint> *rule;
};
} // namespace cswp::internal
