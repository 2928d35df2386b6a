#pragma once

#include "output/report/report.h"

namespace cswp::internal
{
/// Follows a path, and remembers where it leaves the states that a real beam can reach.
class RealStates
{
public:
  /// Takes each solution of the path in order, also one that failed.
  void note(std::uint64_t state, const Solution &solution);

  /// If the path ends beyond the real states, makes the report open with the last real one.
  void tell(const Section &section, ReportContent &report) const;

  /// A sentence on the radius at which the beam kinks. Empty unless a bending moment has peaked.
  std::string kink_text(const Section &section) const;

private:
  std::optional<Solution> last;
  std::uint64_t last_state = 0;
  std::string reason; ///< Why the state after #last is not real. Empty while all states are.
  std::optional<CriticalPoint> kink;
};
} // namespace cswp::internal
