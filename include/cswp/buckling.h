#pragma once

#include <cswp/solution.h>

namespace cswp
{
namespace internal
{
struct WaveMode;
}

/// The result of checking whether a state is stable against waves along the beam.
struct StabilityAlong
{
  /// Whether the state is stable against all waves that were checked.
  bool stable() const { return !buckled; }

  /// The first of the given half-wavelengths that is unstable. Unset if all are stable.
  std::optional<double> buckled;
  /// Reasons to doubt the result, such as a wave that is too short for the cells.
  std::vector<std::string> warnings;
};

/// The state at which one wave first becomes unstable along the path to a target load.
struct CriticalWave
{
  /// The half-wavelength, measured along the unloaded beam in the frame that turns with the beam.
  double half_wavelength = 0;
  /// The fraction of the target load at which the wave becomes unstable, to within 1e-4. Unset if
  /// the wave stays stable.
  std::optional<double> load_factor;
  CriticalPoint place = {}; ///< The loads at which the wave becomes unstable.
  /// The buckling mode. For the library's own use.
  std::shared_ptr<const internal::WaveMode> mode = {};
};

/// The critical load against the half-wavelength.
struct SignatureCurve
{
  std::vector<CriticalWave> waves; ///< One wave for each half-wavelength, in the order given.
  /// The curve's interior minima, refined, in order of increasing half-wavelength.
  std::vector<CriticalWave> minima;
  /// The wave with the lowest load factor among #waves and #minima. Unset if no wave buckles.
  std::optional<CriticalWave> lowest;
  /// The load factor at which the path ends; 1 if it reaches the target load. No wave is known to
  /// be stable above this factor.
  double reached = 1;
  /// Whether a finer mesh has confirmed the minima, the lowest load and the stable waves to 1 %. If
  /// the finer mesh contradicts them, there is a warning. No finer mesh is made for a section from
  /// a triangulation, or for a large section.
  bool is_confirmed = false;
  std::vector<std::string> warnings; ///< Reasons to doubt the curve, with their remedies.
};

/// A buckling mode at a point. At the length s along the beam, the mode is #cosine cos(k s) + #sine
/// sin(k s) in the section's own frame, where k is pi divided by the half-wavelength. The mode's
/// largest value at a node is 1, and the in-plane motion of the section is largest at s = 0.
struct WaveFields
{
  Vector3 cosine{};  ///< The mode's displacement at s = 0.
  Vector3 sine{};    ///< The mode's displacement at s = half of the half-wavelength.
  Vector3 warping{}; ///< The warping of the state that buckles.
};
} // namespace cswp
