#include "analysis/wave_mesh_check.h"

#include <cswp/base/errors.h>

#include "analysis/critical_wave.h"
#include "base/strings.h"

#include <map>

namespace cswp::internal
{
namespace
{
constexpr double margin = 0.99;
constexpr std::size_t most_unknowns = 60'000;
constexpr std::size_t n_spot_checks = 4;

/// For each load factor, the half-wavelengths that should be stable a little below it.
std::map<double, std::vector<double>> claims_of(const SignatureCurve &curve)
{
  std::map<double, std::vector<double>> claims;
  std::vector<const CriticalWave *> buckled;
  for (const CriticalWave &wave : curve.waves)
    if (wave.load_factor) {
      claims[*curve.lowest->load_factor].push_back(wave.half_wavelength);
      buckled.push_back(&wave);
    } else
      claims[curve.reached].push_back(wave.half_wavelength);
  for (const CriticalWave &wave : curve.minima)
    claims[*wave.load_factor].push_back(wave.half_wavelength);
  for (std::size_t k = 0; k < buckled.size(); k += 1 + (buckled.size() - 1) / n_spot_checks)
    claims[*buckled[k]->load_factor].push_back(buckled[k]->half_wavelength);
  claims.erase(0);
  return claims;
}
} // namespace

void check_on_finer_mesh(const Waves &waves, const Load &load, const unsigned int n_threads,
                         SignatureCurve &curve)
try {
  const Model &model = waves.model;
  if (!model.blueprint() || model.n_dofs() > most_unknowns)
    return;
  const Model finer(finer_blueprint(*model.blueprint(), 1), {model.problem().communicator});
  const Waves finer_waves(finer);
  Equilibrium last = find_equilibrium(finer, load.scaled(0));
  for (const auto &[t, half_wavelengths] : claims_of(curve)) {
    last = find_equilibrium(finer, load.scaled(margin * t), &last);
    if (!last.converged())
      return;
    if (const std::optional<double> length =
          finer_waves.find_unstable(last.state(), half_wavelengths, n_threads)) {
      const std::optional<double> sooner =
        find_critical_wave(WavePath(finer_waves, load.scaled(margin * t)), *length).load_factor;
      std::optional<double> own;
      for (const std::vector<CriticalWave> *const list : {&curve.waves, &curve.minima})
        for (const CriticalWave &wave : *list)
          own = wave.half_wavelength == *length ? wave.load_factor : own;
      curve.warnings.push_back(
        "The mesh is too coarse for buckling: on a finer mesh the half-wavelength " +
        to_text(*length, 4) + " buckles at the load factor " +
        to_text(margin * t * sooner.value_or(1), 3) + ", and on this mesh " +
        (own ? "at " + to_text(*own, 3) : "not at all") +
        ". Other waves may be inaccurate too. Raise Degree or Refinements.");
      return;
    }
  }
  curve.is_confirmed = true;
} catch (const InputError &) {
  // The finer section is beyond some limit, so the curve stays unconfirmed.
}
} // namespace cswp::internal
