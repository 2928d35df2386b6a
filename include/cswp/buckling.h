#pragma once

#include <cswp/solution.h>

namespace cswp
{
namespace internal
{
struct WaveMode;
}

/// Whether a state withstands waves along the beam.
struct StabilityAlong
{
  /// Whether it withstands all that were checked.
  bool stable() const { return !buckled; }

  std::optional<double> buckled; ///< The first of the half-wavelengths that is unstable.
  std::vector<std::string>
    warnings; ///< Reasons to doubt that, such as a wave too short for the cells.
};

/// Where one wave first becomes unstable on the way to a load.
struct CriticalWave
{
  double half_wavelength = 0;        ///< Along the unloaded beam, in its turning frame.
  std::optional<double> load_factor; ///< The share of the load, to 1e-4. Unset if it stays stable.
  CriticalPoint place = {};          ///< The loads there.
  std::shared_ptr<const internal::WaveMode> mode = {}; ///< For the library's own use.
};

/// The critical load against the half-wavelength.
struct SignatureCurve
{
  std::vector<CriticalWave> waves;    ///< One for each half-wavelength, in the order given.
  std::vector<CriticalWave> minima;   ///< The inner ones, refined, by rising half-wavelength.
  std::optional<CriticalWave> lowest; ///< Of all those. Unset if nothing buckles.
  /// The share of the load at which the path ends, or 1. No wave is known to be stable beyond it.
  double reached = 1;
  /// Whether a finer mesh has confirmed the minima, the lowest load and the stable waves to 1 %. If
  /// it has contradicted them, there is a warning. None is made of a triangulation, or of a large
  /// section.
  bool is_confirmed = false;
  std::vector<std::string> warnings; ///< Reasons to doubt the curve, with their remedies.
};

/// A buckling mode at a point. At the length s along the beam it is cosine cos(k s) + sine sin(k s)
/// in the section's own frame, where k is pi over the half-wavelength. Its largest value at a node
/// is 1, and at s = 0 the section moves most in its plane.
struct WaveFields
{
  Vector3 cosine{};  ///< At s = 0.
  Vector3 sine{};    ///< Half of a half-wavelength further.
  Vector3 warping{}; ///< That of the state which buckles.
};
} // namespace cswp
