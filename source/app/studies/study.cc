#include "app/studies/study.h"

namespace cswp::internal
{
std::vector<StudyKind> study_kinds()
{
  return {buckling_study(), recovery_study(), mechanism_study(), error_estimate_study(),
          mesh_check_study()};
}

void Findings::add_to(ReportContent &content) const
{
  content.result.insert(content.result.end(), results.begin(), results.end());
  content.marks.insert(content.marks.end(), marks.begin(), marks.end());
  if (part)
    content.parts.push_back(*part);
  for (const std::string &text : {part ? "" : summary, note})
    if (!text.empty())
      content.events.push_back({text});
}

std::string percent(const double fraction)
{
  return (fraction < 1e-8 ? "0" : to_text(100 * fraction, fraction < 0.995 ? 2 : 4)) + " %";
}
} // namespace cswp::internal
