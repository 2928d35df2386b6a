#pragma once

#include <cswp/base/plugin.h>
#include <cswp/properties.h>

#include <cstdint>
#include <functional>
#include <string>

namespace cswp
{
class Section;
class Solution;

/// A row of results.csv. The numbers that a failed state does not have are NaN.
struct Record
{
  std::uint64_t state = 0;           ///< The number of the state, counted from 0.
  Status status = Status::converged; ///< Whether the solve converged, or why it did not.
  bool stable = false;               ///< Whether the section is stable. False if the solve failed.
  BeamStrains strains;               ///< The beam strains at the reference point.
  double energy = 0;                 ///< The energy per unit length of the beam.
  Resultants resultants;             ///< The forces, and the moments about the reference point.
  Matrix6 stiffness{};               ///< The tangent stiffness about the reference point.
  /// The load factor that was reached. NaN for a failed state that release 1.0 stored.
  double reached = 1;
  std::optional<Point2> failed_at = {}; ///< The place of a local failure, such as a crease.
  /// Whether walls pass through each other. Unset if the solve failed, or if release 1.0 stored it.
  std::optional<bool> overlaps = {};
  Actuation actuation = {}; ///< The pressures, the volume ratios and the temperature.
  /// Whether the state is stable against waves along the beam. Unset if the solve failed, or if
  /// subsection Buckling is off.
  std::optional<bool> stable_along = {};
  double max_plastic_strain = 0; ///< The largest accumulated plastic strain at a Gauss point.
  double dissipation = 0;        ///< The work dissipated so far, per unit length of the beam.
  double time = 0;               ///< The time since the unloaded state.
};

/// A finished run, as an Output sees it. Its functions work only during Output::write().
struct Run
{
  std::string folder;         ///< The folder that the run's files go into.
  std::string parameters;     ///< The text of parameters.prm.
  Properties properties;      ///< The linear properties of the section.
  std::uint64_t n_states = 0; ///< The number of states, including those that failed.
  /// Calls its argument with each state in order. The states are read from disk one at a time.
  std::function<void(const std::function<void(const Record &)> &)> for_each_state;

  /// Returns the section of the run; include <cswp/section.h> to use it. If MPI ranks have shared
  /// the cells, the first call builds the whole section on this rank.
  std::function<const Section &()> section = {};
  /// Calls its argument with the row and the Solution of each converged state, in order. A run does
  /// not store its fields, so each state is solved again, on this rank. That also covers the states
  /// that other ranks solved, and those from before a --resume.
  std::function<void(const std::function<void(const Record &, const Solution &)> &)>
    for_each_solution = {};
};

/// A further output of the program, which `subsection Output <name>` switches on. It is built
/// before anything is solved, and runs on one rank when all states are done.
class Output
{
public:
  virtual ~Output() = default;

  /// Writes the output's files into Run::folder, and throws an exception if it cannot.
  virtual void write(const Run &run) const = 0;
};

/// Adds an output to the program. Registration calls this function.
void register_plugin(const Plugin<Output> &plugin);
} // namespace cswp
