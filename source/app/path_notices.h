#pragma once

#include <cswp/solution.h>

#include "app/console.h"
#include "base/loads.h"
#include "output/report/charts.h"

#include <cstdint>

namespace cswp::internal
{
/// Reports the events along a path, and limits the number of repeated warnings.
class PathNotices
{
public:
  /// @p mode_file is where the critical mode goes.
  PathNotices(Console &console, const LoadList &loads, std::string mode_file)
    : console(console), loads(loads), mode_file(std::move(mode_file))
  {
  }

  /// Reports the events between @p before and @p solution. Returns true at the first critical
  /// point, whose mode should be written.
  bool report(std::uint64_t state, const Load &load, const Solution &before,
              const Solution &solution);

  std::vector<PathMark> marks; ///< The first event of each kind.

private:
  /// Warns of an event that may repeat. Only the first few such warnings are printed.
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
