#pragma once

#include "assembly/body.h"
#include "assembly/unknowns.h"
#include "assembly/voigt_point.h"
#include "material/expansion.h"

// The natural state of a point is F0, which takes it from the straight drawn section to where it is
// free of stress. That is the initial curvature, then the turn into the material's axes, then the
// expansion. The law sees F F0^-1, and its energy counts det F0 times. The first two are one linear
// map of the strain for each point; the last changes with the temperature.

namespace cswp::internal
{
/// What a law gives through the natural state, per unit volume of the unloaded beam.
template <typename Number>
struct NaturalResponse : PackedResponse<Number>
{
  Voigt<Number> law_strain;
  Voigt<Number> law_stress;
  ThermalResponse<Number> thermal; ///< Only with an expansion.
};

/// The derivatives of a law's theta, seen through the natural state.
template <typename Number>
struct VolumeGradient
{
  Voigt<Number> by_strain; ///< With respect to the strain of a Deformation.
  Number by_temperature;
};

/// The natural state of a point, or of one in each lane. It owns nothing.
template <typename Number>
struct NaturalState
{
  /// @p law(strain, response) is the material's.
  template <typename Law>
  void respond(const Voigt<Number> &strain, const bool with_tangent, const Law &law,
               NaturalResponse<Number> &response) const
  {
    response.law_strain = law_strain(strain);
    law(response.law_strain, response);
    response.law_stress = response.stress;
    if (expansion != nullptr)
      expansion->pull_back(response.law_strain, with_tangent, response, response.thermal);
    if (map == nullptr)
      return;
    response.stress = transpose_times(*map, response.stress);
    if (with_tangent)
      response.tangent = congruence(response.tangent, *map);
    if (with_tangent && expansion != nullptr)
      response.thermal.stress_rate = transpose_times(*map, response.thermal.stress_rate);
  }

  /// What a linear step from @p old to @p now misses of the stress, given what it misses of the
  /// strain.
  Voigt<Number> stress_lag(const Deformation<Number> &old, const Deformation<Number> &now,
                           const Voigt<Number> &missed,
                           const NaturalResponse<Number> &response) const
  {
    if (old_expansion == nullptr)
      return times(response.tangent, missed);
    const Voigt<Number> lag = expansion->stress_lag(*old_expansion, mapped(old.E), mapped(now.E),
                                                    mapped(missed), response.thermal.law_tangent);
    return map != nullptr ? transpose_times(*map, lag) : lag;
  }

  /// As stress_lag(), for the law's volume ratio.
  Number volume_lag(const Deformation<Number> &old, const Deformation<Number> &now,
                    const Number &missed) const
  {
    return law_volume(old_expansion == nullptr
                        ? missed
                        : expansion->overshoot(*old_expansion, old.J, now.J, missed));
  }

  /// A Deformation's volume ratio as the law sees it.
  Number law_volume(const Number &J) const
  {
    return expansion != nullptr ? J / expansion->volume : J;
  }

  /// The strain of a Deformation as the law sees it.
  Voigt<Number> law_strain(const Voigt<Number> &strain) const
  {
    return expansion != nullptr ? expansion->law_strain(mapped(strain)) : mapped(strain);
  }

  /// @p change is the law's theta at its @p strain.
  VolumeGradient<Number> volume_gradient(const VolumeChange<Number> &change,
                                         const Voigt<Number> &strain) const
  {
    VolumeGradient<Number> result = {change.gradient, 0.};
    if (expansion != nullptr)
      result.by_temperature = expansion->pull_back_gradient(strain, result.by_strain);
    if (map != nullptr)
      result.by_strain = transpose_times(*map, result.by_strain);
    return result;
  }

  /// What a linear step from @p old to @p now misses of a law's theta.
  Number theta_lag(const VolumetricTerm::Measure measure, const Deformation<Number> &old,
                   const Deformation<Number> &now, const Overshoot<Number> &missed) const
  {
    if (measure == VolumetricTerm::Measure::trace) {
      const Voigt<Number> strain = mapped(missed.E);
      return strain[0] + strain[1] + strain[2];
    }
    const Number lag = volume_lag(old, now, missed.J);
    if (measure == VolumetricTerm::Measure::volume_ratio)
      return lag;
    const Number old_J =
      old_expansion != nullptr ? old.J / old_expansion->volume : law_volume(old.J);
    const Number growth = law_volume(now.J) / old_J - 1.;
    return lag / old_J - 0.5 * growth * growth;
  }

  Voigt<Number> mapped(const Voigt<Number> &strain) const
  {
    return map != nullptr ? times(*map, strain) : strain;
  }

  const Square6<Number> *map = nullptr; ///< strain_map(), if there is one.
  const Expansion *expansion = nullptr;
  const Expansion *old_expansion = nullptr; ///< Before the step, if the temperature has changed.
};

/// Takes the strain of a Deformation at @p point into the unloaded beam and the material's @p axes,
/// which are null for an isotropic material. Nothing if that changes nothing.
std::optional<Matrix6> strain_map(const InitialStrains &initial, const Matrix3 *axes, Point2 point);

/// A Gauss point's record at the step's start; null if it has none yet.
inline const double *record_before(const BodyCell &cell, const std::size_t q,
                                   const Unknowns &unknowns)
{
  return cell.law != nullptr && unknowns.history ? &(*unknowns.history)[cell.record_of(q)]
                                                 : nullptr;
}

/// What a point of a mixed cell gets from the whole cell.
struct PointPressure
{
  VolumetricTerm term;
  double theta;   ///< The projected theta at the point.
  double lag = 0; ///< The projection of what a linear step from the previous iterate misses of it.
};

/// The state at one point of a table in inner units, for all that is not worth a pack.
class PointState
{
public:
  /// @p axes is null for an isotropic material. A law with history steps from @p history, a record
  /// or null. @p previous is as for an Assembler. Without a @p pressure, the stress is the law's
  /// own.
  PointState(const Body &body, const Material &material, const Matrix3 *axes,
             const CellTable &table, std::size_t q, const Unknowns &unknowns,
             const double *history = nullptr, const Unknowns *previous = nullptr,
             const std::optional<PointPressure> &pressure = {});

  /// The state at a Gauss point with the law's own stress, which suffices for strains and yielding.
  PointState(const Body &body, const BodyCell &cell, const std::size_t q, const Unknowns &unknowns)
    : PointState(body, *cell.material, cell.axes_at(q), cell.table, q, unknowns,
                 record_before(cell, q, unknowns))
  {
  }

  Deformation<double> deformation;
  /// In the user's unit of stress. In a mixed cell, the tangent is that at a fixed pressure.
  NaturalResponse<double> response;
  double law_J;
  bool expands;              ///< If false, the response has no thermal part.
  double plastic_strain = 0; ///< The accumulated plastic strain.

  // Only with a pressure.
  VolumeGradient<double> volume_gradient{};
  double bulk_modulus = 0; ///< The volumetric term's modulus, per unit volume of the unloaded beam.
};

/// The projected theta of a mixed cell, as coefficients of its polynomials. With @p previous, a
/// second column has those of PointPressure::lag.
DenseMatrix project_theta(const Body &body, const BodyCell &cell, const Unknowns &unknowns,
                          const Unknowns *previous = nullptr);

/// The states at all Gauss points of a cell, with the cell's pressure if it is mixed. @p history
/// has the cell's records, or is null.
std::vector<PointState> cell_states(const Body &body, const BodyCell &cell,
                                    const Unknowns &unknowns, const double *history,
                                    const Unknowns *previous = nullptr);

/// A material's expansion at the temperature of @p unknowns; nothing if it has none.
std::optional<Expansion> expansion_at(const Body &body, const Material &material,
                                      const Unknowns &unknowns);

/// The expansion at @p previous, if @p previous is given and has a different temperature.
std::optional<Expansion> expansion_before(const Body &body, const Material &material,
                                          const Unknowns &unknowns, const Unknowns *previous);

template <typename T>
const T *pointer_to(const std::optional<T> &value)
{
  return value ? &*value : nullptr;
}
} // namespace cswp::internal
