#include "app/real_states.h"

#include "base/algebra.h"

namespace cswp::internal
{
namespace
{
/// Whether the bending moment as a whole peaks. A small component may peak while it still grows.
bool is_kink(const Peak &peak)
{
  const auto *const which = std::get_if<Resultant>(&peak.quantity);
  if (which == nullptr || (*which != Resultant::m1 && *which != Resultant::m2))
    return false;
  const Vector3 &m = peak.place.resultants.m;
  return std::abs(m[*which == Resultant::m1 ? 0 : 1]) > 0.7 * std::hypot(m[0], m[1]);
}
} // namespace

void RealStates::note(const std::uint64_t state, const Solution &solution)
{
  if (!reason.empty())
    return;
  const std::vector<Peak> peaks = solution.peaks();
  if (const auto first = std::find_if(peaks.begin(), peaks.end(), is_kink); first != peaks.end())
    kink = first->place;
  if (!solution.converged())
    return;
  reason = kink                  ? "the bending moment has passed its peak"
           : !solution.stable()  ? "the section is unstable"
           : solution.overlaps() ? "walls pass through each other"
                                 : "";
  if (reason.empty()) {
    last = solution;
    last_state = state;
  }
}

std::string RealStates::kink_text(const Section &section) const
{
  if (!kink || section.options().initial_curvature != Vector3{0, 0, 0})
    return "";
  const BeamStrains &strains = kink->strains;
  return "A long beam kinks at the peak of the bending moment. The kink radius is " +
         to_text(std::abs(1 + strains.eps[2]) / std::hypot(strains.kappa[0], strains.kappa[1]), 3) +
         ", measured to the reference point.";
}

void RealStates::tell(const Section &section, ReportContent &report) const
{
  std::vector<std::string> sentences;
  if (!reason.empty() && last_state == 0)
    sentences = {"A real beam cannot reach the first loaded state, since " + reason +
                 " there. Use more Steps to see the states before it."};
  else if (!reason.empty()) {
    sentences = {"The last state that a real beam can reach is state " +
                 std::to_string(last_state) + ", with " +
                 nonzero_text(*last, section.properties()) + ". In the next state, " + reason +
                 "."};
    report.last_real = last;
  }
  if (const std::string text = kink_text(section); !text.empty())
    sentences.push_back(text);
  report.result.insert(report.result.begin(), sentences.begin(), sentences.end());
}
} // namespace cswp::internal
