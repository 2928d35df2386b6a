#pragma once

#include <cswp/section.h>

#include "output/notice.h"
#include "output/recovery.h"
#include "output/report/charts.h"
#include "output/tally.h"

namespace cswp::internal
{
/// What report.html shows beyond the run and its section.
struct ReportContent
{
  std::string title;
  std::vector<std::string> result; ///< What the run has found, a sentence each.
  std::vector<Notice> events;      ///< In the order in which they came.
  std::vector<PathMark> marks;
  std::string buckling; ///< The verdict on waves along the beam.
  std::optional<SignatureCurve> curve;
  bool is_path = true;
  std::optional<Solution> last; ///< The last converged state of a path.
  /// The first with a critical point, and the one before.
  std::optional<std::pair<Solution, Solution>> critical;
  std::optional<Recovery> recovery;
};

void write_report(const std::string &path, const StoredRun &run, const Section &section,
                  const Tally &tally, const ReportContent &content);
} // namespace cswp::internal
