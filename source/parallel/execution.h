#pragma once

#include "parallel/communicator.h"

namespace cswp::internal
{
/// Which factors a large section keeps, to try first in a solve.
enum class KeptFactors
{
  at_rest, ///< And a set for each thread. A result then depends on no other solve.
  latest   ///< One set in all, for one path. The last digits depend on the solves before.
};

/// How the program runs a section. A library user has the defaults.
struct Execution
{
  /// With several ranks, each gets a share of the cells and all must make the same calls.
  Communicator communicator;
  KeptFactors kept_factors = KeptFactors::at_rest;
  /// The ranks that share the waves of a signature curve. Each has the whole section, and only the
  /// root gets the whole curve.
  Communicator wave_ranks = {};
};
} // namespace cswp::internal
