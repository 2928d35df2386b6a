#pragma once

#include "base/loads.h"
#include "material/packed_material.h"

namespace cswp::internal
{
/// Whether the coefficients are the same in all directions.
bool is_isotropic(const Voigt<double> &expansion);

/// Where the stress-free stretches of these coefficients are positive.
TemperatureRange temperature_range(const Voigt<double> &expansion);

/// The derivatives of a response with respect to the temperature.
template <typename Number>
struct ThermalResponse
{
  Number energy_rate;
  Number energy_second;
  Voigt<Number> stress_rate;
  Square6<Number> law_tangent; ///< The tangent as the law gave it.
};

/// A material's stress-free stretch U = I + expansion T at one temperature. The law sees
/// U^-1 C U^-1, and its energy counts det U times. All is in the material's axes, and Number is a
/// double or a pack.
class Expansion
{
public:
  /// @p temperature, and all rates, are in multiples of @p unit.
  Expansion(const Voigt<double> &coefficients, double temperature, double unit);

  /// The strain that the law sees.
  template <typename Number>
  Voigt<Number> law_strain(const Voigt<Number> &strain) const
  {
    Voigt<Number> result = times(spread<Number>(scale), strain);
    for (unsigned int v = 0; v < 6; ++v)
      result[v] += offset[v];
    return result;
  }

  /// Turns the @p gradient of a function of @p law_strain into its gradient with respect to the
  /// strain before the expansion. Returns its derivative with respect to the temperature.
  template <typename Number>
  Number pull_back_gradient(const Voigt<Number> &law_strain, Voigt<Number> &gradient) const
  {
    const Number by_temperature =
      inner(gradient, times(spread<Number>(rate), half_metric(law_strain)));
    gradient = transpose_times(spread<Number>(scale), gradient);
    return by_temperature;
  }

  /// Turns the law's response to @p law_strain into the response to the strain before the
  /// expansion, per unit volume before the expansion. Of the thermal terms, only the energy's rate
  /// needs no tangent.
  template <typename Number>
  void pull_back(const Voigt<Number> &law_strain, const bool with_tangent,
                 PackedResponse<Number> &response, ThermalResponse<Number> &thermal) const
  {
    const Voigt<Number> half = half_metric(law_strain);
    const Voigt<Number> strain_rate = times(spread<Number>(rate), half);
    const Number power = inner(response.stress, strain_rate);
    const Square6<Number> map = spread<Number>(scale);
    thermal.energy_rate = volume * (volume_rate * response.energy + power);
    if (with_tangent) {
      thermal.law_tangent = response.tangent;
      Voigt<Number> stress_rate = times(response.tangent, strain_rate);
      thermal.energy_second =
        volume * (volume_second * response.energy + 2 * volume_rate * power +
                  inner(stress_rate, strain_rate) +
                  inner(response.stress, times(spread<Number>(second), half)));
      const Voigt<Number> by_map = transpose_times(spread<Number>(rate), response.stress);
      for (unsigned int v = 0; v < 6; ++v) {
        stress_rate[v] = volume * (stress_rate[v] + by_map[v] + volume_rate * response.stress[v]);
        for (Number &entry : response.tangent[v])
          entry *= volume;
      }
      thermal.stress_rate = transpose_times(map, stress_rate);
      response.tangent = congruence(response.tangent, map);
    }
    response.energy *= volume;
    response.stress = transpose_times(map, response.stress);
    for (Number &entry : response.stress)
      entry *= volume;
  }

  /// What a linear step from @p old misses of the stress, given what it misses of the strain.
  template <typename Number>
  Voigt<Number> stress_lag(const Expansion &old, const Voigt<Number> &old_strain,
                           const Voigt<Number> &strain, const Voigt<Number> &missed,
                           const Square6<Number> &law_tangent) const
  {
    const Voigt<Number> drift =
      times(spread<Number>(old.rate), half_metric(old.law_strain(old_strain)));
    const Voigt<Number> now = law_strain(strain);
    Voigt<Number> result = old.law_strain(strain);
    const Voigt<Number> scaled = times(spread<Number>(old.scale), missed);
    for (unsigned int v = 0; v < 6; ++v)
      result[v] =
        volume * (now[v] - result[v] + scaled[v] - (temperature - old.temperature) * drift[v]);
    return transpose_times(spread<Number>(scale), times(law_tangent, result));
  }

  /// What a linear step from @p old misses of the law's volume ratio, times the present det U.
  template <typename Number>
  Number overshoot(const Expansion &old, const Number &old_J, const Number &J,
                   const Number &missed) const
  {
    return (1 - volume / old.volume) * J +
           volume / old.volume *
             (missed + old.volume_rate * (temperature - old.temperature) * old_J);
  }

  double volume; ///< det U

private:
  template <typename Number>
  static Square6<Number> spread(const Matrix6 &matrix)
  {
    Square6<Number> result;
    for (unsigned int i = 0; i < 6; ++i)
      for (unsigned int j = 0; j < 6; ++j)
        result[i][j] = matrix[i][j];
    return result;
  }

  /// C/2
  template <typename Number>
  static Voigt<Number> half_metric(const Voigt<Number> &e)
  {
    return {e[0] + 0.5, e[1] + 0.5, e[2] + 0.5, e[3], e[4], e[5]};
  }

  double temperature;
  Matrix6 scale;
  Voigt<double> offset;
  // The first and second derivatives of scale and volume, each divided by the quantity itself.
  Matrix6 rate;
  Matrix6 second;
  double volume_rate;
  double volume_second;
};
} // namespace cswp::internal
