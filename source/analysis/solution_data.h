#pragma once

#include <cswp/solution.h>

#include "model/frame.h"
#include "solver/nonlinear/continuation.h"

#include <cstdint>

namespace cswp::internal
{
/// What a Solution holds.
struct SolutionData
{
  /// Turns where a solve has ended into the user's terms.
  SolutionData(std::uint64_t section_id, const Load &load, const Load &load_before,
               Progress progress, const Control &control, const Problem &problem,
               const Frame &frame);

  std::uint64_t section_id;
  Load load;
  Progress progress; ///< In inner units.
  std::string message;
  std::optional<CriticalPoint> critical_point;
  std::optional<CriticalPoint> sharp_turn;
  std::vector<Peak> peaks;
  std::optional<FirstYield> first_yield;
  std::optional<CriticalPoint> mechanism;
  std::optional<Point2> failure_place;
  std::vector<double> residuals;

  // Of the last state, which on failure is the farthest one reached.
  BeamStrains strains;
  Resultants resultants;
  Actuation actuation;

  // Only if it converged.
  Multipliers multipliers;
  Matrix6 stiffness{};
  std::vector<LoadDerivatives> by_pressures;
  LoadDerivatives by_temperature;
  double energy = 0;
  double dissipation = 0;
  double time = 0;
  double max_von_mises = 0;
  bool stable = true;
  std::optional<Point2> overlap_place;
  std::shared_ptr<const Records> history; ///< Of all ranks' cells.
};
} // namespace cswp::internal
