#include "app/path_notices.h"

#include "base/algebra.h"
#include "base/strings.h"
#include "output/summary.h"

#include <utility>

namespace cswp::internal
{
namespace
{
/// Such as ", with the bending moment m1 = 33.3": the counterparts of what @p load drives.
std::string responses(const LoadList &loads, const Load &load, const CriticalPoint &point)
{
  std::vector<std::string> parts;
  for (unsigned int i = 0; i < n_beam_strains; ++i)
    if (load.value(i) != 0)
      parts.push_back("the " + in_words(load.is_free(i) ? loads[i].name : loads[i].conjugate) +
                      " = " + to_text(load.is_free(i) ? point.strains[i] : point.resultants[i], 5));
  return parts.empty() ? "" : ", with " + join(parts);
}

std::string peak_text(const LoadList &loads, const Peak &peak, const std::string &where)
{
  const auto *const resultant = std::get_if<Resultant>(&peak.quantity);
  const unsigned int i = resultant != nullptr
                           ? static_cast<unsigned int>(*resultant)
                           : n_beam_strains + std::get<unsigned int>(peak.quantity);
  const std::string name =
    resultant != nullptr ? in_words(loads[i].conjugate) : "chamber's " + loads[i].name;
  const std::string cause = resultant != nullptr ? in_words(loads[i].name) + " grows"
                                                 : std::string("volume continues to change");
  const auto &[strains, resultants, actuation] = peak.place;
  return "The " + name + " passes a peak of " +
         to_text(loads.value(i, resultant != nullptr, strains, resultants, actuation), 4) + " " +
         where + ". After the peak, the " + name + " falls as the " + cause + ".";
}
} // namespace

void PathNotices::warn(const std::string &text)
{
  if (++n_warnings < 20)
    console.warn(text);
  else if (n_warnings == 20)
    console.warn(
      "Further peaks and changes of stability are not listed; results.csv has each state.");
}

void PathNotices::mark(const std::string &label, const CriticalPoint &place)
{
  if (std::none_of(marks.begin(), marks.end(),
                   [&](const PathMark &other) { return other.label == label; }))
    marks.push_back({label, place});
}

bool PathNotices::report(const std::uint64_t state, const Load &load, const Solution &before,
                         const Solution &solution)
{
  const std::string between =
    "between states " + std::to_string(state - 1) + " and " + std::to_string(state);
  const Load load_before = std::exchange(last_load, load);
  const auto describe = [&](const CriticalPoint &point) {
    return loads.describe(load, point.strains, point.resultants, point.actuation, load_before);
  };
  if (const std::optional<FirstYield> yield = solution.first_yield()) {
    console.tell("The section first yields " + between + ", at the point " +
                 point_text(yield->point) + ", under " + describe(yield->place) +
                 responses(loads, load, yield->place) + ".");
    mark("first yield", yield->place);
    has_yielded = true;
  }
  if (solution.sharp_turn())
    mark("sharp turn", *solution.sharp_turn());
  if (solution.critical_point())
    mark("stability lost", *solution.critical_point());
  if (const std::optional<CriticalPoint> mechanism = solution.mechanism())
    console.warn("A plastic mechanism forms " + between + ", under " + describe(*mechanism) +
                 ": the section has 1 % of its stiffness left. In small-strain theory this load is "
                 "close to the collapse load. The section carries more load only by hardening or "
                 "by a change of its shape.");
  if (const std::optional<CriticalPoint> turn = solution.sharp_turn(); turn && has_yielded)
    warn("Near " + describe(*turn) +
         ", small imperfections begin to grow quickly in the yielding section. A real section "
         "then turns sharply into a buckled shape, though each state is stable. The computed path "
         "does so later, or not at all.");
  else if (turn)
    warn("The path turns sharply into a buckled shape near " + describe(*turn) +
         ", and stays stable. This turn is a bifurcation that is smoothed by an imperfection: the "
         "section, its mesh or the load favors one side.");
  for (const Peak &peak : solution.peaks())
    // With no hardening, each half of a cycle has a peak.
    if (!has_yielded || !std::exchange(has_plastic_peak, true)) {
      mark("peak", peak.place);
      warn(peak_text(loads, peak, between + ", near " + describe(peak.place)));
    }

  const std::optional<CriticalPoint> critical = solution.critical_point();
  if (critical && !std::exchange(has_lost_stability, true)) {
    console.warn("Stability is lost " + between + ", at the critical load " + describe(*critical) +
                 ". The mode is in " + mode_file + "." +
                 (has_yielded
                    ? " This load assumes continued plastic flow: beyond it the section may follow "
                      "another branch, but the section still unloads elastically."
                    : ""));
    return true;
  }
  if (solution.converged() && before.stable() != solution.stable())
    warn((solution.stable() ? "Stability returns " : "Stability is lost ") + between + ".");
  return false;
}
} // namespace cswp::internal
