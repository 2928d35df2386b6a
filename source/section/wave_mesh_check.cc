#include "section/wave_mesh_check.h"

#include <cswp/base/errors.h>

#include "base/limits.h"
#include "base/strings.h"
#include "section/wave_path.h"

#include <map>

namespace cswp::internal
{
namespace
{
constexpr double margin = 0.99;
constexpr std::size_t most_unknowns = 60'000;
constexpr std::size_t n_spot_checks = 4;

/// One degree higher, or else with each cell split in four.
Blueprint finer_blueprint(const SectionCore &core)
{
  Blueprint blueprint = core.blueprint().value();
  blueprint.options.reference_point = core.frame().reference_point;
  blueprint.options.linear_solver = core.problem().options.linear_solver;
  Geometry &geometry = blueprint.geometry;
  auto *const mesh = std::get_if<Mesh>(&geometry.cells);
  const std::vector<ReferenceBasis> &bases = core.reference().space.bases;
  const std::vector<SpaceCell> &cells = core.reference().space.cells;
  const bool has_triangles = std::any_of(cells.begin(), cells.end(), [&](const SpaceCell &cell) {
    return bases[cell.basis].n_corners == 3;
  });
  const bool is_split = geometry.degree == (has_triangles ? 2 : limits::degree);
  geometry.degree += is_split ? 0 : 1;
  if (auto *const patches = std::get_if<std::vector<NurbsPatch>>(&geometry.cells))
    for (NurbsPatch &patch : *patches)
      patch.refine(geometry.degree, {2, 2});
  else if (is_split && mesh == nullptr)
    throw InputError("A plugin's cells cannot be split here.");
  else if (is_split)
    refine(*mesh);
  return blueprint;
}

/// For each share of the load, the half-wavelengths that should be stable a little below it.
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
  const SectionCore &core = waves.core;
  if (!core.blueprint() || core.n_dofs() > most_unknowns)
    return;
  const SectionCore finer(finer_blueprint(core), {core.problem().communicator});
  Solution solution = finer.solve(load.scaled(0));
  for (const auto &[t, half_wavelengths] : claims_of(curve)) {
    solution = finer.solve(load.scaled(margin * t), &solution);
    if (!solution.converged())
      return;
    if (const std::optional<double> length =
          finer.waves().find_unstable(solution, half_wavelengths, n_threads)) {
      const std::optional<double> sooner =
        WavePath(finer.waves(), load.scaled(margin * t)).find_critical(*length).load_factor;
      std::optional<double> own;
      for (const std::vector<CriticalWave> *const list : {&curve.waves, &curve.minima})
        for (const CriticalWave &wave : *list)
          own = wave.half_wavelength == *length ? wave.load_factor : own;
      curve.warnings.push_back(
        "The mesh is too coarse for buckling: on a finer one the half-wavelength " +
        to_text(*length, 4) + " buckles at " + to_text(margin * t * sooner.value_or(1), 3) +
        " of the load, and on this one " + (own ? "at " + to_text(*own, 3) : "not at all") +
        ". Other waves may be off too. Raise Degree or Refinements.");
      return;
    }
  }
  curve.is_confirmed = true;
} catch (const InputError &) {
  // The finer section is beyond some limit, so the curve stays unconfirmed.
}
} // namespace cswp::internal
