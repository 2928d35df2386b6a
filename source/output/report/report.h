#pragma once

#include <cswp/section.h>

#include "output/notice.h"
#include "output/recovery.h"
#include "output/report/charts.h"
#include "output/tally.h"

namespace cswp::internal
{
/// A part of the report that a study adds. It is drawn only if a report is written.
struct ReportPart
{
  std::string title;
  std::function<std::string()> draw; ///< Gives the content as HTML.
};

/// @p verdict is the text above the plot.
ReportPart buckling_part(const Section &section, const SignatureCurve &curve,
                         const std::string &verdict);
ReportPart recovery_part(const Section &section, const Recovery &recovery);

/// What report.html shows beyond the run and its section.
struct ReportContent
{
  std::string title;
  std::vector<std::string> result; ///< What the run has found, a sentence each.
  std::vector<Notice> events;      ///< In the order in which they came.
  std::vector<PathMark> marks;
  std::vector<ReportPart> parts;
  bool is_path = true;
  std::optional<Solution> last; ///< The last converged state of a path.
  std::optional<Solution>
    last_real; ///< The last state that a real beam reaches, if that is earlier.
  /// The first solution with a critical point, and the solution before it.
  std::optional<std::pair<Solution, Solution>> critical;
};

void write_report(const std::string &path, const StoredRun &run, const Section &section,
                  const Tally &tally, const ReportContent &content);
} // namespace cswp::internal
