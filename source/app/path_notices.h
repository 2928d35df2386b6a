#pragma once

#include <cswp/solution.h>

#include "app/console.h"
#include "base/loads.h"
#include "output/report/charts.h"

#include <cstdint>

namespace cswp::internal
{
/// Tells what happens along a path, but not so often that it drowns the rest.
class PathNotices
{
public:
  /// @p mode_file is where the critical mode goes.
  PathNotices(Console &console, const LoadList &loads, std::string mode_file)
    : console(console), loads(loads), mode_file(std::move(mode_file))
  {
  }

  /// On the way from @p before to @p solution. True at the first critical point, whose mode is
  /// wanted.
  bool report(std::uint64_t state, const Load &load, const Solution &before,
              const Solution &solution);

  std::vector<PathMark> marks; ///< The first of each kind.

private:
  /// For what may happen again and again. It falls silent after a while.
  void warn(const std::string &text);
  void mark(const std::string &label, const CriticalPoint &place);

  Console &console;
  const LoadList &loads;
  std::string mode_file;
  unsigned int n_warnings = 0;
  Load last_load;
  bool has_yielded = false;
  bool has_plastic_peak = false;
  bool has_lost_stability = false;
};
} // namespace cswp::internal
