#pragma once

#include "analysis/waves.h"

#include <deque>

namespace cswp::internal
{
/// The states on the straight line from zero to a load, among which waves find their critical
/// loads. It solves only as far as it is asked. Threads share it, and no result depends on their
/// order.
class WavePath
{
public:
  /// A converged state of the path.
  struct Station
  {
    double t; ///< The load factor.
    std::shared_ptr<const Equilibrium> equilibrium;
    std::shared_ptr<const WaveMatrices> matrices;
  };

  WavePath(const Waves &waves, const Load &load);

  /// The station @p index: one of a few states along the path. Station 0 is the unloaded state.
  /// Nothing after the last station.
  std::optional<Station> station(std::size_t index) const;

  /// The state at the load factor @p t. Nothing if the solve fails.
  std::optional<Station> solve(double t, const Station &from) const;

  /// Where the beam's curvature passes a wavenumber, that wave is a rigid motion, and it is often
  /// unstable on one side only. If that happens in the step to station @p index, returns a state on
  /// either side.
  std::vector<Station> around_rigid_motion(double half_wavelength, std::size_t index) const;

  /// The load factor at the path's end, and the reason if it ends before its target.
  std::pair<double, std::optional<std::string>> end() const;

  /// The strains of the last station.
  BeamStrains last_strains() const;

  /// Whether the section yields up to the load factor @p t, or right there.
  bool yields_by(double t) const;

  const Waves &waves;
  const Load load;

private:
  void extend() const;

  /// Adds @p next, after further stations if the section changes much in the step to it.
  void add_station(const Station &next, unsigned int depth = 0) const;
  std::shared_ptr<const Equilibrium> equilibrium_at(double t, const Station &from) const;
  BeamStrains strains_at(const Station &station) const;

  mutable std::mutex mutex;
  mutable std::deque<Station> stations;     ///< Without their matrices if the section is large.
  mutable std::size_t n_places_reached = 1; ///< Among the fixed loads.
  mutable std::optional<std::string> failure;
};
} // namespace cswp::internal
