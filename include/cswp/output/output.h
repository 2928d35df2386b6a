#pragma once

#include <cswp/base/plugin.h>
#include <cswp/properties.h>

#include <cstdint>
#include <functional>
#include <string>

namespace cswp
{
/// A row of results.csv. What a failed state lacks is NaN.
struct Record
{
  std::uint64_t state = 0;           ///< From 0.
  Status status = Status::converged; ///< Whether it converged, or why not.
  bool stable = false;               ///< False if it failed.
  BeamStrains strains;               ///< At the reference point.
  double energy = 0;                 ///< Per unit length.
  Resultants resultants;             ///< At the reference point.
  Matrix6 stiffness{};               ///< At the reference point.
  double reached = 1; ///< The share of the load. NaN for a failed state that release 1.0 stored.
  std::optional<Point2> failed_at = {};  ///< Where a failure is local.
  std::optional<bool> overlaps = {};     ///< Unset if it failed, or if release 1.0 stored it.
  Actuation actuation = {};              ///< Pressures, volumes and the temperature.
  std::optional<bool> stable_along = {}; ///< Unset if it failed, or if subsection Buckling is off.
  double max_plastic_strain = 0;         ///< As in a Solution.
  double dissipation = 0;                ///< Likewise.
  double time = 0;                       ///< Likewise.
};

/// A finished run, as outputs see it.
struct Run
{
  std::string folder;         ///< Where its files go.
  std::string parameters;     ///< The text of parameters.prm.
  Properties properties;      ///< The section's.
  std::uint64_t n_states = 0; ///< Failed ones included.
  /// Calls its argument with each state in order. They are read from disk, so any number fit.
  std::function<void(const std::function<void(const Record &)> &)> for_each_state;
};

/// A further output of the program, which `subsection Output <name>` switches on. It is built
/// before anything is solved, and runs on one rank when all states are done.
class Output
{
public:
  virtual ~Output() = default;

  /// Writes into Run::folder, and throws if it cannot.
  virtual void write(const Run &run) const = 0;
};

/// Called by Registration.
void register_plugin(const Plugin<Output> &plugin);
} // namespace cswp
