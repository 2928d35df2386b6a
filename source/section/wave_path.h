#pragma once

#include "section/waves.h"

#include <deque>

namespace cswp::internal
{
/// The states on the straight line from zero to a load, among which waves find their critical
/// loads. It solves as far as they ask. Threads share it, and no result depends on their order.
class WavePath
{
public:
  WavePath(const Waves &waves, const Load &load);

  CriticalWave find_critical(double half_wavelength) const;

  /// The share of the load at the path's end, with the failure there if it is early.
  std::pair<double, std::optional<Solution>> end() const;

  /// Those of the last station.
  BeamStrains last_strains() const;

  /// Whether the section yields up to this share of the load, or right there.
  bool yields_by(double t) const;

private:
  struct Station
  {
    double t; ///< The share of the load.
    Solution solution;
    std::shared_ptr<const WaveMatrices> matrices;
  };

  /// One of a few at fixed loads, from the unloaded one on; nothing past the last.
  std::optional<Station> station(std::size_t index) const;
  void extend() const;
  std::optional<Station> solve(double t, const Station &from) const;

  /// Where the beam's curvature passes a wavenumber, that wave is a rigid motion, and it is often
  /// unstable on one side only. If that happens on the step to station @p index, these are states
  /// on either.
  std::vector<Station> around_rigid_motion(double half_wavelength, std::size_t index) const;

  /// Closes in from a station at which @p stable is the matrix, and one with @p unstable.
  CriticalWave locate(double half_wavelength, Station low, Station high,
                      std::unique_ptr<WaveMatrix> stable,
                      std::unique_ptr<WaveMatrix> unstable) const;
  CriticalWave describe(double half_wavelength, double t, const Station &near,
                        const ComplexMatrix &mode) const;

  const Waves &waves;
  Load load;
  mutable std::mutex mutex;
  mutable std::deque<Station> stations; ///< A large section's have no matrices.
  mutable std::optional<Solution> failure;
};
} // namespace cswp::internal
