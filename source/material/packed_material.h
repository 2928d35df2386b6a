#pragma once

#include <cswp/material/material.h>

#include "base/algebra.h"
#include "base/simd.h"

namespace cswp::internal
{
/// Material::Response for doubles or packs.
template <typename Number>
struct PackedResponse
{
  Number energy;
  Voigt<Number> stress;
  Square6<Number> tangent;
};

/// Fills the first @p n_used lanes from @p law(strain, lane), and the rest like the last of those.
template <typename P, typename Law>
void evaluate_by_lane(const Voigt<P> &strain, const unsigned int n_used,
                      PackedResponse<P> &response, const Law &law)
{
  Material::Response one;
  for (unsigned int lane = 0; lane < P::size; ++lane) {
    if (lane < n_used)
      one = law({strain[0][lane], strain[1][lane], strain[2][lane], strain[3][lane],
                 strain[4][lane], strain[5][lane]},
                lane);
    response.energy[lane] = one.energy;
    for (unsigned int i = 0; i < 6; ++i) {
      response.stress[i][lane] = one.stress[i];
      for (unsigned int j = 0; j < 6; ++j)
        response.tangent[i][j][lane] = one.tangent[i][j];
    }
  }
}

/// A request for the response of a pack of points.
template <typename P>
struct PackedCall
{
  using Number = P;

  const Voigt<P> &strain;
  bool with_tangent;
  PackedResponse<P> &response;
};

/// A law that evaluates a pack of points at once. Others are called a point at a time.
class PackedMaterial : public Material
{
public:
  virtual void evaluate_pack(const AnyWidth<PackedCall> &call) const = 0;
};

/// Gives evaluate() and evaluate_pack() to a law that has `template <typename Number> void
/// compute(const Voigt<Number> &, bool, PackedResponse<Number> &) const`.
template <typename Derived>
class PackedLaw : public PackedMaterial
{
public:
  Response evaluate(const Voigt<double> &strain) const override
  {
    PackedResponse<double> response{};
    static_cast<const Derived &>(*this).compute(strain, true, response);
    return {response.energy, response.stress, response.tangent};
  }

  void evaluate_pack(const AnyWidth<PackedCall> &call) const override
  {
    visit_packs(call, [this](const auto &own) {
      static_cast<const Derived &>(*this).compute(own.strain, own.with_tangent, own.response);
    });
  }
};
} // namespace cswp::internal
