#include "section/wave_path.h"

#include <cswp/base/errors.h>

#include "base/strings.h"

#include <utility>

namespace cswp::internal
{
namespace
{
/// In 64ths of the load. A wave that loses and regains its stability within one step goes unseen.
constexpr std::array<double, 12> places = {0, 1, 2, 4, 8, 16, 24, 32, 40, 48, 56, 64};
constexpr std::size_t n_steps = places.size() - 1;
/// Relative to the critical load: its estimated error, and how near a solved state must be.
constexpr double resolution = 5e-5;
constexpr double nearness = 5e-3;
constexpr std::size_t most_kept_values = 1'000'000;

/// Where the straight line between two states' matrices turns unstable. That line is no state's
/// matrix, and can be far too stiff where walls turn; its error grows with the product of the
/// distances to its ends.
struct Estimate
{
  double t;
  double product;
};
} // namespace

WavePath::WavePath(const Waves &waves, const Load &load) : waves(waves), load(load)
{
  waves.core.frame().load_list.check(load);
  stations.push_back({0, waves.core.solve(load.scaled(0)), nullptr});
}

std::optional<WavePath::Station> WavePath::solve(const double t, const Station &from) const
{
  const Solution solution = waves.core.solve(load.scaled(t), &from.solution);
  return solution.converged()
           ? std::optional(
               Station{t, solution, waves.plan.assemble(waves.core.state_of(solution).unknowns)})
           : std::nullopt;
}

void WavePath::extend() const
{
  const Station &last = stations.back();
  const double t = places[stations.size()] / places.back();
  const Solution solution = waves.core.solve(load.scaled(t), &last.solution);
  if (solution.converged()) {
    stations.push_back({t, solution, nullptr});
    return;
  }
  failure = solution;
  // The last station stands just short of the end.
  for (const double margin : {1e-4, 1e-3, 1e-2})
    if (const double end = (1 - margin) * (last.t + solution.reached() * (t - last.t));
        end > last.t)
      if (const Solution next = waves.core.solve(load.scaled(end), &last.solution);
          next.converged()) {
        stations.push_back({end, next, nullptr});
        return;
      }
}

std::optional<WavePath::Station> WavePath::station(const std::size_t index) const
{
  std::unique_lock lock(mutex);
  while (stations.size() <= std::min(index, n_steps) && !failure)
    extend();
  if (index >= stations.size())
    return {};
  Station result = stations[index];
  const bool is_kept = waves.core.problem().body->pattern.n_values() <= most_kept_values &&
                       waves.core.problem().communicator.size() == 1;
  if (!is_kept)
    lock.unlock();
  if (!result.matrices)
    result.matrices = waves.plan.assemble(waves.core.state_of(result.solution).unknowns);
  if (is_kept)
    stations[index].matrices = result.matrices;
  return result;
}

std::pair<double, std::optional<Solution>> WavePath::end() const
{
  station(n_steps + 1);
  return {stations.back().t, failure};
}

BeamStrains WavePath::last_strains() const
{
  station(n_steps + 1);
  return stations.back().solution.strains();
}

bool WavePath::yields_by(const double t) const
{
  const std::lock_guard lock(mutex);
  const auto after =
    std::find_if(stations.begin(), stations.end(), [t](const Station &one) { return one.t > t; });
  return waves.core.problem().has_history &&
         waves.core.solve(load.scaled(std::min(1.001 * t, 1.)), &(after - 1)->solution)
           .data()
           .progress.course.has_yielded;
}

std::vector<WavePath::Station> WavePath::around_rigid_motion(const double half_wavelength,
                                                             const std::size_t index) const
{
  std::unique_lock lock(mutex);
  const std::array<Station, 2> ends = {stations[index - 1], stations[index]};
  lock.unlock();
  const auto excess = [&](const Station &at) {
    return waves.curvature(at.solution.strains()) * half_wavelength / pi - 1;
  };
  std::vector<Station> result;
  for (const double goal :
       {std::copysign(0.01, excess(ends[0])), std::copysign(0.01, -excess(ends[0]))}) {
    std::array<Station, 2> bracket = ends;
    for (unsigned int pass = 0;
         pass < 12 && (excess(bracket[0]) - goal) * (excess(bracket[1]) - goal) < 0; ++pass) {
      const double share =
        pass % 2 == 0 ? (goal - excess(bracket[0])) / (excess(bracket[1]) - excess(bracket[0]))
                      : 0.5;
      const std::optional<Station> next =
        solve(bracket[0].t + share * (bracket[1].t - bracket[0].t), bracket[0]);
      if (next && std::abs(excess(*next) - goal) < 0.008)
        result.push_back(*next);
      if (!next || std::abs(excess(*next) - goal) < 0.008)
        break;
      bracket[(excess(*next) - goal) * (excess(bracket[0]) - goal) > 0 ? 0 : 1] = *next;
    }
  }
  return result;
}

CriticalWave WavePath::find_critical(const double half_wavelength) const
{
  const double k = waves.wavenumber(half_wavelength);
  std::unique_ptr<WaveMatrix> stable;
  std::unique_ptr<WaveMatrix> trial;
  std::optional<Station> low; // Set if that is its matrix.
  for (std::size_t index = 1;; ++index) {
    std::optional<Station> high = station(index);
    if (!high)
      return {half_wavelength, {}};
    if (!trial || (trial->layout.n_parts == 1 && !high->matrices->is_mirrored)) {
      trial = std::make_unique<WaveMatrix>(waves.plan.layout(high->matrices->is_mirrored));
      stable = std::make_unique<WaveMatrix>(trial->layout);
      low.reset();
    }
    std::vector<Station> ahead = around_rigid_motion(half_wavelength, index);
    ahead.push_back(*high);
    high.reset();
    for (auto next = ahead.begin(); next != ahead.end() && !high; ++next)
      if (waves.plan.test(next->matrices, k, *trial)) {
        low = *next;
        std::swap(stable, trial);
      } else
        high = *next;
    if (!high)
      continue;
    // Only a rigid motion is not stable at rest.
    if (!low && !waves.plan.test((low = station(index - 1))->matrices, k, *stable))
      return describe(half_wavelength, low->t, *low,
                      stable->factorize(low->matrices, 1.01 * k, WaveMatrix::Form::precise)
                        ? stable->layout.to_complex(softest_wave(*stable))
                        : ComplexMatrix::Zero(waves.core.problem().layout.n_displacements, 1));
    return locate(half_wavelength, std::move(*low), std::move(*high), std::move(stable),
                  std::move(trial));
  }
}

CriticalWave WavePath::locate(const double half_wavelength, Station low, Station high,
                              std::unique_ptr<WaveMatrix> stable,
                              std::unique_ptr<WaveMatrix> unstable) const
{
  auto trial = std::make_unique<WaveMatrix>(stable->layout);
  std::optional<Estimate> last;
  double last_error = HUGE_VAL;
  bool is_inside = false; // The first estimate, clear of the unstable end.
  const double k = waves.wavenumber(half_wavelength);

  for (unsigned int pass = 0;; ++pass) {
    const double width = high.t - low.t;
    const std::optional<Crossing> crossing = find_crossing(*stable, *unstable);
    double t = low.t + width * (crossing ? crossing->share : 0.5);
    const std::optional<Estimate> now =
      crossing ? std::optional(Estimate{t, (t - low.t) * (high.t - t)}) : std::nullopt;
    // Two estimates give the size of their error.
    const double error = now && last && now->product != last->product
                           ? (last->t - t) * now->product / (last->product - now->product)
                           : HUGE_VAL;
    const bool is_done =
      width <= resolution * high.t || pass == 200 ||
      (std::abs(error) < resolution * t && std::min(t - low.t, high.t - t) < nearness * t);
    // Two estimates can also agree by both sticking to the unstable end. A stable state rules that
    // out.
    if (is_done && pass < 200 && low.t < (1 - 2 * resolution) * t && !(pass == 1 && is_inside))
      if (std::optional<Station> below = solve((1 - 1.8 * resolution) * t, low);
          below && !waves.plan.test(below->matrices, k, *trial)) {
        high = std::move(*below);
        std::swap(unstable, trial);
        last.reset();
        continue;
      }
    is_inside = pass == 0 && high.t - t > 1e-2 * width;
    // An unstable state close to the crossing tells more than a stable one.
    t -= error == HUGE_VAL ? 0 : is_done ? error : 0.95 * error;
    if (!is_done &&
        (!(t > low.t && t < high.t) || (pass > 0 && !(std::abs(error) < 0.7 * last_error)))) {
      t = low.t + width / 2;
      last_error = HUGE_VAL;
    } else
      last_error = std::abs(error);
    last = now;
    std::optional<Station> next = is_done ? std::nullopt : solve(t, low);
    // A state can fail only where the uniform one bifurcates. One beside it serves as well.
    if (!is_done && !next && !(next = solve(t = low.t + 0.4 * width, low)) && width > nearness * t)
      throw NotConverged(
        "Buckling along the beam: a state between two that converged cannot be found, at " +
        to_text(t, 4) + " of the load. Use Method = auto, or a lower target.");

    if (!next) {
      t = std::isfinite(t) ? std::clamp(t, low.t, high.t) : high.t;
      return describe(half_wavelength, t, t - low.t < high.t - t ? low : high,
                      stable->layout.to_complex(crossing ? crossing->mode : softest_wave(*stable)));
    }
    const bool is_stable = waves.plan.test(next->matrices, k, *trial);
    (is_stable ? low : high) = std::move(*next);
    std::swap(is_stable ? stable : unstable, trial);
  }
}

CriticalWave WavePath::describe(const double half_wavelength, const double t, const Station &near,
                                const ComplexMatrix &mode) const
{
  const SectionCore &core = waves.core;
  const State &state = core.state_of(near.solution);
  const auto [control, target] = core.to_inner(load);
  const Unknowns change = rate_along((t - near.t) * target, state, control);

  // The phase at which the section moves most in its plane, toward a positive value.
  std::complex<double> squares = 0;
  for (Eigen::Index i = 0; i < mode.rows(); ++i)
    squares += i % 3 == 2 ? 0 : mode(i, 0) * mode(i, 0);
  const ComplexMatrix turned =
    std::polar(1 / (mode.cwiseAbs().maxCoeff() + 1e-300), -std::arg(squares) / 2) * mode;
  DenseMatrix shape(mode.rows(), 2);
  shape << turned.real(), -turned.imag();
  shape *= shape.col(0).maxCoeff() < -shape.col(0).minCoeff() ? -1 : 1;
  return {
    half_wavelength, t,
    core.frame().user_state(state.unknowns.loads() + change.loads(),
                            state.conjugates + state.stiffness * change.loads(), load.scaled(t)),
    std::make_shared<const WaveMode>(
      WaveMode{core.identity(), state.unknowns.displacements() + change.displacements(), shape})};
}
} // namespace cswp::internal
