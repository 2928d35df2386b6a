#include "analysis/signature_curve.h"

#include <cswp/base/errors.h>

#include "analysis/critical_wave.h"
#include "analysis/wave_mesh_check.h"
#include "base/strings.h"
#include "parallel/in_order.h"
#include "parallel/threads.h"

#include <map>
#include <utility>

namespace cswp::internal
{
namespace
{
double height(const CriticalWave &wave)
{
  return wave.load_factor.value_or(HUGE_VAL);
}

/// Gives every rank the loads of a wave that only one has found.
void share(const LoadList &list, const Communicator &ranks, CriticalWave &wave)
{
  auto &[strains, resultants, actuation] = wave.place;
  actuation.pressures.resize(list.n_chambers());
  actuation.volume_ratios.resize(list.n_chambers());
  std::array<double, 2> factor = {wave.load_factor ? 1. : 0., wave.load_factor.value_or(0)};
  for (Vector3 *const part : {&strains.eps, &strains.kappa, &resultants.n, &resultants.m})
    ranks.sum(part->data(), part->size());
  for (std::vector<double> *const part : {&actuation.pressures, &actuation.volume_ratios})
    ranks.sum(part->data(), part->size());
  ranks.sum(&actuation.temperature, 1);
  ranks.sum(factor.data(), factor.size());
  wave.load_factor = factor[0] > 0 ? std::optional(factor[1]) : std::nullopt;
}

/// Three waves by increasing length, of which the middle one is the lowest.
using Bracket = std::array<CriticalWave, 3>;

std::vector<Bracket> find_brackets(const std::vector<CriticalWave> &waves)
{
  std::map<double, CriticalWave> by_length;
  for (const CriticalWave &wave : waves)
    by_length[wave.half_wavelength] = wave;
  std::vector<CriticalWave> sorted;
  sorted.reserve(by_length.size());
  for (const auto &[length, wave] : by_length)
    sorted.push_back(wave);
  // A dip must be deeper than the curve's own error, as seen from the peaks on either side.
  constexpr double depth = 1 + 2e-4;
  std::vector<Bracket> brackets;
  std::optional<std::size_t> dip;
  double peak = 0;
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    const double here = height(sorted[i]);
    if (dip && here > depth * height(sorted[*dip])) {
      brackets.push_back({sorted[*dip - 1], sorted[*dip], sorted[*dip + 1]});
      dip.reset();
      peak = 0;
    }
    if (dip ? here < height(sorted[*dip]) : depth * here < peak)
      dip = i;
    peak = std::max(peak, here);
  }
  return brackets;
}

/// By parabolas in the logarithm of the length, and golden sections where a side is still stable.
CriticalWave refine_minimum(const WavePath &path, Bracket bracket)
{
  constexpr double resolution = 3e-3;
  for (unsigned int pass = 0; pass < 30; ++pass) {
    const double left = std::log(bracket[1].half_wavelength / bracket[0].half_wavelength);
    const double right = std::log(bracket[2].half_wavelength / bracket[1].half_wavelength);
    const double fall = (height(bracket[0]) - height(bracket[1])) * right;
    const double rise = (height(bracket[2]) - height(bracket[1])) * left;
    double step = (fall * right - rise * left) / (2 * (fall + rise));
    // A parabola through far points may be wrong, however well it agrees with the middle one.
    if (left + right < 2 * resolution ||
        (std::abs(step) < resolution && left * right < 3 * resolution))
      break;
    if (!(std::abs(step) >= resolution) || pass % 4 == 3)
      step = right > left ? 0.38 * right : -0.38 * left;
    CriticalWave wave = find_critical_wave(path, bracket[1].half_wavelength * std::exp(step));
    if (height(wave) < height(bracket[1]))
      bracket[step > 0 ? 0 : 2] = std::exchange(bracket[1], std::move(wave));
    else
      bracket[step > 0 ? 2 : 0] = std::move(wave);
  }
  return bracket[1];
}

void add_extremes(const WavePath &path, const unsigned int n_threads, SignatureCurve &curve)
{
  const auto with_mode = [&](const CriticalWave &wave) {
    return wave.mode ? wave : find_critical_wave(path, wave.half_wavelength);
  };
  const std::vector<Bracket> brackets = find_brackets(curve.waves);
  compute_in_order<CriticalWave>(
    brackets.size(), n_threads,
    [&](const std::size_t k) { return with_mode(refine_minimum(path, brackets[k])); },
    [&](std::size_t, const CriticalWave &wave) { curve.minima.push_back(wave); });
  for (const std::vector<CriticalWave> *const list : {&curve.minima, &curve.waves})
    for (const CriticalWave &wave : *list)
      if (height(wave) < (curve.lowest ? height(*curve.lowest) : HUGE_VAL))
        curve.lowest = wave;
  if (curve.lowest)
    curve.lowest = with_mode(*curve.lowest);
}

/// Adds the curve's warnings. Follows the path to its end only if some wave has not buckled.
void add_doubts(const Waves &waves, const WavePath &path,
                const std::vector<double> &half_wavelengths, SignatureCurve &curve)
{
  // The wave that is longest relative to the coil in which it buckles, with the angle of that turn.
  std::pair<double, CriticalWave> worst = {-1, {}};
  std::size_t n_stable = 0;
  double highest = 0;
  for (CriticalWave wave : curve.waves) {
    highest = std::max(highest, wave.load_factor.value_or(1));
    if (!wave.load_factor) {
      wave.place.strains = path.last_strains();
      ++n_stable;
    }
    if (waves.curvature(wave.place.strains) < waves.curvature({}))
      wave.place.strains = {};
    if (const double turn = wave.half_wavelength * waves.curvature(wave.place.strains);
        turn > worst.first)
      worst = {turn, wave};
  }
  curve.warnings =
    waves.doubts({*std::min_element(half_wavelengths.begin(), half_wavelengths.end()),
                  worst.second.half_wavelength},
                 worst.second.place.strains, path.yields_by(highest));
  if (n_stable == 0)
    return;
  const auto [reached, failure] = path.end();
  curve.reached = reached;
  if (failure)
    curve.warnings.push_back(
      "The path ends at the load factor " + to_text(reached, 3) + ", where " +
      std::to_string(n_stable) + " of the " + count_of(curve.waves.size(), "half-wavelength") +
      " have not buckled. These waves have no critical load, and their stability at higher loads "
      "is unknown. To go further, prescribe strains in place of forces, or remove the cause: " +
      *failure);
}
} // namespace

SignatureCurve find_signature_curve(const Waves &waves, const Load &load,
                                    const std::vector<double> &half_wavelengths,
                                    const unsigned int wanted_threads, const Communicator &ranks)
{
  waves.check(half_wavelengths);
  const std::lock_guard hold(serial_blas());
  const unsigned int n_threads = waves.usable_threads(wanted_threads);
  const WavePath path(waves, load);
  SignatureCurve curve;
  bool is_stopped = false;
  std::string failure;
  try {
    compute_in_order<CriticalWave>(
      half_wavelengths.size(), n_threads,
      [&](const std::size_t k) {
        return k % ranks.size() == ranks.rank() ? find_critical_wave(path, half_wavelengths[k])
                                                : CriticalWave{half_wavelengths[k], {}};
      },
      [&](std::size_t, const CriticalWave &wave) { curve.waves.push_back(wave); });
  } catch (const Stopped &) {
    is_stopped = true;
  } catch (const NotConverged &error) {
    failure = error.what();
  }
  // The other ranks wait here, so all must end in the same way.
  if (ranks.max(is_stopped ? 1 : 0) > 0)
    throw Stopped();
  if (failure = ranks.first_text(failure); !failure.empty())
    throw NotConverged(failure);
  for (std::size_t k = 0; k < curve.waves.size() && ranks.size() > 1; ++k)
    share(waves.model.frame().load_list, ranks, curve.waves[k]);
  if (ranks.is_root()) {
    add_extremes(path, n_threads, curve);
    add_doubts(waves, path, half_wavelengths, curve);
    check_on_finer_mesh(waves, load, n_threads, curve);
  }
  return curve;
}
} // namespace cswp::internal
