#include "analysis/critical_wave.h"

#include <cswp/base/errors.h>

#include "base/strings.h"

#include <utility>

namespace cswp::internal
{
namespace
{
using Station = WavePath::Station;

/// Relative to the critical load: its allowed error, and how near a solved state must be.
constexpr double load_resolution = 5e-5;
constexpr double nearness = 5e-3;
constexpr unsigned int max_probes = 200;

/// The wave that buckles in @p mode at the load factor @p t, extrapolated from a state nearby.
CriticalWave describe_wave(const WavePath &path, const double half_wavelength, const double t,
                           const Station &near, const ComplexMatrix &mode)
{
  const Model &model = path.waves.model;
  const State &state = near.equilibrium->state();
  const auto [control, target] = to_inner(model, path.load);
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
  return {half_wavelength, t,
          model.frame().user_state(state.unknowns.loads() + change.loads(),
                                   state.conjugates + state.stiffness * change.loads(),
                                   path.load.scaled(t)),
          std::make_shared<const WaveMode>(WaveMode{
            model.identity(), state.unknowns.displacements() + change.displacements(), shape})};
}

/// A station with the wave's matrix there.
struct Probe
{
  Station station;
  std::unique_ptr<WaveMatrix> matrix;
};

/// Brackets a wave's critical load from a stable and an unstable state. Each pass estimates the
/// load, solves a state there, and makes that state one of the two ends.
class CriticalLoadSearch
{
public:
  CriticalLoadSearch(const WavePath &path, const double half_wavelength, Probe stable,
                     Probe unstable)
    : path(path), half_wavelength(half_wavelength), stable(std::move(stable)),
      unstable(std::move(unstable)),
      spare(std::make_unique<WaveMatrix>(this->stable.matrix->layout))
  {
  }

  CriticalWave run()
  {
    // Whether the first estimate was clear of the unstable end.
    bool began_inside = false;
    for (unsigned int pass = 0;; ++pass) {
      const Estimate now = estimate();
      const bool is_last = pass == max_probes;
      if (is_last || is_accurate(now)) {
        if (is_last || (pass == 1 && began_inside) || !finds_unstable_below(now.t))
          return result(now, std::isinf(now.error) ? now.t : now.t - now.error);
        last.reset();
        continue;
      }
      began_inside = pass == 0 && high() - now.t > 1e-2 * width();
      std::optional<Station> next = path.solve(choose_next(now, pass == 0), stable.station);
      // A solve can fail only where the uniform state bifurcates. A state beside it works as well.
      const double beside = low() + 0.4 * width();
      if (!next)
        next = path.solve(beside, stable.station);
      if (next)
        narrow(std::move(*next));
      else if (width() <= nearness * beside)
        return result(now, beside);
      else
        throw NotConverged(
          "Buckling along the beam: no state was found at the load factor " + to_text(beside, 4) +
          ", between two states that converged. Use Method = auto, or a lower target.");
    }
  }

private:
  /// Where the straight line between the two ends' matrices turns unstable. That line is not the
  /// matrix of any state, and can be far too stiff where walls turn.
  struct Estimate
  {
    std::optional<Crossing> crossing; ///< If there is none, #t is the middle.
    double t;
    double product;          ///< The product of the distances to the ends. The error grows with it.
    double error = HUGE_VAL; ///< Known from two estimates in a row.
  };

  double low() const { return stable.station.t; }
  double high() const { return unstable.station.t; }
  double width() const { return high() - low(); }

  Estimate estimate() const
  {
    std::optional<Crossing> crossing = find_crossing(*stable.matrix, *unstable.matrix);
    const double t = low() + width() * (crossing ? crossing->share : 0.5);
    Estimate now = {std::move(crossing), t, (t - low()) * (high() - t)};
    if (now.crossing && last && now.product != last->product)
      now.error = (last->t - t) * now.product / (last->product - now.product);
    return now;
  }

  bool is_accurate(const Estimate &now) const
  {
    const bool is_near_a_state = std::min(now.t - low(), high() - now.t) < nearness * now.t;
    return width() <= load_resolution * high() ||
           (std::abs(now.error) < load_resolution * now.t && is_near_a_state);
  }

  /// Two estimates can also agree because both stick to the unstable end. A stable state just below
  /// @p t rules that out; an unstable one becomes the new end.
  bool finds_unstable_below(const double t)
  {
    if (!(low() < (1 - 2 * load_resolution) * t))
      return false;
    std::optional<Station> below = path.solve((1 - 1.8 * load_resolution) * t, stable.station);
    if (!below || is_stable(*below))
      return false;
    replace(unstable, std::move(*below));
    return true;
  }

  /// The load factor of the next probe: the corrected estimate, or the middle if the errors do not
  /// shrink.
  double choose_next(const Estimate &now, const bool is_first)
  {
    // An unstable state close to the crossing tells more than a stable one, hence the factor.
    const double t = std::isinf(now.error) ? now.t : now.t - 0.95 * now.error;
    const bool is_trusted =
      t > low() && t < high() && (is_first || std::abs(now.error) < 0.7 * last_error);
    last_error = is_trusted ? std::abs(now.error) : HUGE_VAL;
    last = now.crossing ? std::optional(now) : std::nullopt;
    return is_trusted ? t : low() + width() / 2;
  }

  /// Leaves the station's matrix in #spare.
  bool is_stable(const Station &station)
  {
    return path.waves.plan.test(station.matrices, path.waves.wavenumber(half_wavelength), *spare);
  }

  void replace(Probe &end, Station station)
  {
    end.station = std::move(station);
    std::swap(end.matrix, spare);
  }

  void narrow(Station station)
  {
    Probe &end = is_stable(station) ? stable : unstable;
    replace(end, std::move(station));
  }

  CriticalWave result(const Estimate &now, double t) const
  {
    t = std::isfinite(t) ? std::clamp(t, low(), high()) : high();
    const DenseVector mode = now.crossing ? now.crossing->mode : softest_wave(*stable.matrix);
    return describe_wave(path, half_wavelength, t,
                         (t - low() < high() - t ? stable : unstable).station,
                         stable.matrix->layout.to_complex(mode));
  }

  const WavePath &path;
  double half_wavelength;
  Probe stable;
  Probe unstable;
  std::unique_ptr<WaveMatrix> spare;
  std::optional<Estimate> last;
  double last_error = HUGE_VAL;
};

/// A wave that is unstable from the start. Only a rigid motion can be unstable there, so the mode
/// is taken from a slightly shorter wave.
CriticalWave rigid_wave(const WavePath &path, const double half_wavelength, const Station &start,
                        WaveMatrix &matrix)
{
  const double k = 1.01 * path.waves.wavenumber(half_wavelength);
  return describe_wave(
    path, half_wavelength, start.t, start,
    matrix.factorize(start.matrices, k, WaveMatrix::Form::precise)
      ? matrix.layout.to_complex(softest_wave(matrix))
      : ComplexMatrix::Zero(path.waves.model.problem().layout.n_displacements, 1));
}
} // namespace

CriticalWave find_critical_wave(const WavePath &path, const double half_wavelength)
{
  const WavePlan &plan = path.waves.plan;
  const double k = path.waves.wavenumber(half_wavelength);
  std::unique_ptr<WaveMatrix> stable;
  std::unique_ptr<WaveMatrix> trial;
  std::optional<Station> low; // The station whose matrix is `stable`.
  for (std::size_t index = 1;; ++index) {
    const std::optional<Station> end = path.station(index);
    if (!end)
      return {half_wavelength, {}};
    if (!trial || (trial->layout.n_parts == 1 && !end->matrices->is_mirrored)) {
      trial = std::make_unique<WaveMatrix>(plan.layout(end->matrices->is_mirrored));
      stable = std::make_unique<WaveMatrix>(trial->layout);
      low.reset();
    }
    std::vector<Station> ahead = path.around_rigid_motion(half_wavelength, index);
    ahead.push_back(*end);
    for (const Station &next : ahead) {
      if (plan.test(next.matrices, k, *trial)) {
        low = next;
        std::swap(stable, trial);
        continue;
      }
      if (!low) {
        low = path.station(index - 1);
        if (!plan.test(low->matrices, k, *stable))
          return rigid_wave(path, half_wavelength, *low, *stable);
      }
      return CriticalLoadSearch(path, half_wavelength, {std::move(*low), std::move(stable)},
                                {next, std::move(trial)})
        .run();
    }
  }
}
} // namespace cswp::internal
