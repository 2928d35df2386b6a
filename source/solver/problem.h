#pragma once

#include "assembly/assembler.h"
#include "parallel/communicator.h"

namespace cswp::internal
{
/// Ends a solve that was asked to stop.
struct Stopped : std::exception
{
};

/// The discrete problem in inner units, in which the section's radius, its area and its mean
/// modulus are 1. It does not change, and threads share it.
struct Problem
{
  Body body;
  std::unique_ptr<const Assembler> assembler; ///< The one that work spaces clone.
  Communicator communicator;
  Options options; ///< With the linear solver chosen.
  unsigned int bandwidth = 0;
  bool (*should_stop)() = nullptr; ///< If it says so on any rank, a solve throws Stopped.

  /// Displacements that hold the section when springs of this stiffness act on them.
  std::array<unsigned int, 9> pins{};
  double spring = 1;
};
} // namespace cswp::internal
