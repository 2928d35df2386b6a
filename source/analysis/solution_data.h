#pragma once

#include "analysis/equilibrium.h"

namespace cswp::internal
{
/// What a Solution holds.
struct SolutionData
{
  /// Puts the outcome of a solve into the user's terms. All ranks of the model call it together.
  SolutionData(const Model &model, Equilibrium found);

  std::uint64_t model_id;
  Equilibrium equilibrium;
  CriticalPoint place; ///< The last state, which on failure is the farthest one reached.
  std::string message;
  std::optional<CriticalPoint> critical_point;
  std::optional<CriticalPoint> sharp_turn;
  std::vector<Peak> peaks;
  std::optional<FirstYield> first_yield;
  std::optional<CriticalPoint> mechanism;
  std::optional<Point2> failure_place;
  std::vector<double> residuals;

  // The remaining members are set only if the solve converged.
  Multipliers multipliers;
  Matrix6 stiffness{};
  std::vector<LoadDerivatives> by_pressures;
  LoadDerivatives by_temperature;
  double energy = 0;
  double dissipation = 0;
  double max_von_mises = 0;
  bool stable = true;
  std::optional<Point2> overlap_place;
  std::shared_ptr<const Records> history; ///< The records of all ranks' cells.
};
} // namespace cswp::internal
