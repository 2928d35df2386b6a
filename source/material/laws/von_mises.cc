#include "base/strings.h"
#include "material/history.h"
#include "material/laws/hardening.h"
#include "material/laws/isotropic_constants.h"
#include "material/logarithmic_strain.h"
#include "material/volumetric_term.h"
#include "parameters/parameter_store.h"

namespace cswp::internal
{
namespace
{
/// The additive model of Miehe, Apel and Lambrecht (2002): the radial return of small strains, in
/// ln(C)/2. The variables are the plastic strain tensor, which also gives the back stress.
class VonMises : public PackedHistoryMaterial, public HasVolumetricTerm
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    IsotropicConstants::declare_parameters(parameters);
    Hardening::declare_parameters(parameters);
    parameters.declare_number("Kinematic hardening",
                              "The slope of uniaxial stress against plastic strain by which the "
                              "yield surface moves. It adds to the isotropic hardening.",
                              Parameters::Range::non_negative, 0.);
  }

  explicit VonMises(const Parameters &parameters)
    : elastic(parameters), hardening(parameters),
      kinematic(parameters.number("Kinematic hardening"))
  {
    const double mu = elastic.shear_modulus;
    const double strain =
      hardening.initial_stress() * (1 / (3 * mu) + 1 / (9 * elastic.bulk_modulus));
    if (parameters.has("Plastic strain") && parameters.numbers("Plastic strain").back() > 3)
      warnings.push_back(
        parameters.store().describe("Plastic strain") +
        ": the values are read as plain ratios. If they are percentages, divide them by 100.");
    if (strain < 1e-5 || strain > 0.3)
      warnings.push_back(
        parameters.store().describe("Yield stress") + ": the material yields at a strain of " +
        to_text(strain, 2) +
        ". If that is not intended, give the yield stress in the units of the moduli.");
  }

  VolumetricTerm volumetric_term() const override
  {
    return {elastic.bulk_modulus, VolumetricTerm::Measure::logarithm};
  }

  void advance_pack(const AnyWidth<PackedStep> &step) const override
  {
    visit_packs(step, [this](const auto &own) {
      compute(own.call.strain, own.call.with_tangent, own.history, own.call.response);
    });
  }

private:
  template <typename P>
  void compute(const Voigt<P> &strain, const bool with_tangent, Record<P> &history,
               PackedResponse<P> &response) const
  {
    const double mu = elastic.shear_modulus;
    const LogarithmicStrain<P> logarithm(strain);
    const P volume = logarithm.value[0] + logarithm.value[1] + logarithm.value[2];

    Voigt<P> plastic;
    std::copy_n(&history[record::variables], 6, plastic.begin());
    // The trace that the solver's corrections of the history leave in the plastic strain.
    const P drift = (plastic[0] + plastic[1] + plastic[2]) * (1. / 3);
    Voigt<P> deviator = logarithm.value; // The deviator of the elastic strain.
    Voigt<P> relative;                   // The trial stress's deviator, minus the back stress.
    for (unsigned int v = 0; v < 6; ++v) {
      plastic[v] -= v < 3 ? drift : 0.;
      deviator[v] -= v < 3 ? plastic[v] + volume * (1. / 3) : plastic[v];
      relative[v] = 2 * mu * deviator[v] - 2. / 3 * kinematic * plastic[v];
    }

    const P trial =
      each_lane(1.5 * contract(relative, relative), [](const double x) { return std::sqrt(x); });
    P increment;
    P compliance;
    P per_trial; // Zero where it is elastic.
    for (unsigned int lane = 0; lane < P::size; ++lane) {
      const Hardening::Flow flow =
        hardening.flow(trial[lane], history[record::plastic_strain][lane], 3 * mu + kinematic);
      increment[lane] = flow.increment;
      compliance[lane] = flow.compliance;
      per_trial[lane] = flow.compliance > 0 ? 1 / trial[lane] : 0;
      response.energy[lane] = flow.energy;
    }

    const P ratio = increment * per_trial;
    Voigt<P> stress;
    for (unsigned int v = 0; v < 6; ++v) {
      history[record::variables + v] = plastic[v] += 1.5 * ratio * relative[v];
      deviator[v] -= 1.5 * ratio * relative[v];
      stress[v] = 2 * mu * deviator[v] + (v < 3 ? elastic.bulk_modulus * volume : 0.);
      relative[v] *= 3 * mu * per_trial;
    }
    history[record::plastic_strain] += increment;
    history[record::dissipation] += hardening.initial_stress() * increment;
    response.energy += elastic.bulk_modulus / 2 * volume * volume +
                       mu * contract(deviator, deviator) +
                       kinematic / 3 * contract(plastic, plastic);

    const P shear = mu * (1. - 3 * mu * ratio);
    logarithm.pull_back(
      stress, {elastic.bulk_modulus - 2. / 3 * shear, shear, compliance - ratio, relative},
      with_tangent, response);
  }

  IsotropicConstants elastic;
  Hardening hardening;
  double kinematic;
};

const Registration<Material, VonMises> von_mises_registration(
  "von mises", "Metal plasticity, additive in the logarithmic strain. In a tension test the "
               "Kirchhoff stress follows the given curve. Not for shear strains beyond about 1.");
} // namespace
} // namespace cswp::internal
