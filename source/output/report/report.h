#pragma once

#include <cswp/section.h>

#include "output/stored_run.h"
#include "output/tally.h"

namespace cswp::internal
{
/// What report.html shows beyond the run and its section.
struct ReportContent
{
  std::string title;
  std::vector<std::string> remarks;
  std::vector<std::string> findings; ///< Those that are no warnings.
  std::string mesh_check;            ///< Empty if there was none.
  std::string buckling;              ///< The verdict on waves along the beam.
  std::optional<SignatureCurve> curve;
  bool is_path = true;
  std::optional<Solution> last; ///< The last converged state of a path.
  Tally tally;
};

void write_report(const std::string &path, const StoredRun &run, const Section &section,
                  const ReportContent &content);
} // namespace cswp::internal
