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
  double spring = 1; ///< The stiffness of each.
};

/// The discrete problem in inner units, in which the section's radius, its area and its mean
/// modulus are 1. It does not change, and threads share it.
struct Problem
{
  std::unique_ptr<const Body> body;
  Layout layout;
  std::unique_ptr<const Assembler> assembler; ///< The one that work spaces clone.
  Pins pins;
  Options options;         ///< With the linear solver chosen.
  bool is_slender = false; ///< Whether rounding in the matrix may matter near a critical point.
  Communicator communicator;
  std::shared_ptr<const SolverPlan> plan = {};
  double rounding = 0;      ///< Tangent::rounding() at rest.
  bool has_history = false; ///< Whether a law has, in any rank's cells.
};
} // namespace cswp::internal
