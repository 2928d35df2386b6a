#pragma once

#include "assembly/assembler.h"
#include "parallel/stopping.h"

namespace cswp::internal
{
struct SolverPlan;

/// Displacements that hold the section when springs act on them.
struct Pins
{
  std::array<unsigned int, 12> rows{};
  double spring = 1; ///< The stiffness of each spring.
};

/// The discrete problem in inner units, in which the section's radius, its area and its mean
/// modulus are 1. It does not change, and threads share it.
struct Problem
{
  /// Chooses the linear solver, as choose_linear_solver() does, and may add to @p warnings.
  /// @p is_inner marks the nodes that only one cell has.
  Problem(std::unique_ptr<const Body> body, const LoadList &loads, const Pins &pins,
          const Options &wanted, const Communicator &communicator, bool has_history,
          std::vector<bool> is_inner, std::vector<std::string> &warnings);

  std::unique_ptr<const Body> body;
  Layout layout;
  std::unique_ptr<const Assembler> assembler; ///< Work spaces clone it.
  Pins pins;
  Options options; ///< With the linear solver that was chosen.
  Communicator communicator;
  bool has_history; ///< Whether a law has a history, in any rank's cells.
  std::shared_ptr<const SolverPlan> plan;
};
} // namespace cswp::internal
