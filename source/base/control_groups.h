#pragma once

#include <cmath>
#include <string>

namespace cswp::internal
{
/// What a container or a batch system allows this process through Linux's control groups, of
/// version 1 or 2. Where there is no limit, the value is infinite.
struct GroupLimits
{
  /// @p root is the folder that holds proc/ and sys/.
  static GroupLimits read(const std::string &root = "");

  double memory = HUGE_VAL; ///< In bytes.
  double cores = HUGE_VAL;  ///< The quota of processor time over its period.
};
} // namespace cswp::internal
