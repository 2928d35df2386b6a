#include <cswp/material/history_material.h>

namespace
{
/// The standard linear solid, in shear: a spring beside another that a dashpot relaxes. The
/// variables are the dashpot's strain.
class Viscous : public cswp::HistoryMaterial
{
public:
  static void declare_parameters(cswp::Parameters &parameters)
  {
    constexpr auto positive = cswp::Parameters::Range::positive;
    parameters.declare_number("Bulk modulus", "It does not relax.", positive);
    parameters.declare_number("Shear modulus", "What is left after a long time.", positive);
    parameters.declare_number("Relaxing modulus", "What a sudden shear meets on top of that.",
                              positive);
    parameters.declare_number("Relaxation time", "In the unit of the history's time.", positive);
  }

  explicit Viscous(const cswp::Parameters &parameters)
    : HistoryMaterial(6), bulk(parameters.number("Bulk modulus")),
      lasting(parameters.number("Shear modulus")), relaxing(parameters.number("Relaxing modulus")),
      relaxation_time(parameters.number("Relaxation time"))
  {
  }

  Response advance(const Step &step, History &history) const override
  {
    // Backward Euler leaves this share of the second spring's strain.
    const double kept = 1 / (1 + step.duration / relaxation_time);
    const double shear = lasting + kept * relaxing;
    const double volume = step.strain[0] + step.strain[1] + step.strain[2];

    Response response;
    response.energy = bulk / 2 * volume * volume;
    for (unsigned int i = 0; i < 6; ++i) {
      const double factor = i < 3 ? 2 : 1; // The shears are engineering ones.
      const double deviator = step.strain[i] - (i < 3 ? volume / 3 : 0);
      const double flow = (1 - kept) * (deviator - history.variables[i]);
      history.variables[i] += flow;
      const double spring = deviator - history.variables[i];

      response.stress[i] =
        factor * (lasting * deviator + relaxing * spring) + (i < 3 ? bulk * volume : 0);
      response.energy += factor / 2 * (lasting * deviator * deviator + relaxing * spring * spring);
      history.dissipation += factor * relaxing * spring * flow;
      response.tangent[i][i] = factor * shear;
      for (unsigned int j = 0; j < 3 && i < 3; ++j)
        response.tangent[i][j] += bulk - 2 * shear / 3;
    }
    return response;
  }

private:
  double bulk;
  double lasting;
  double relaxing;
  double relaxation_time;
};

const cswp::Registration<cswp::Material, Viscous>
  registration("my viscous solid", "The standard linear solid, for small strains.");
} // namespace
