#include "app/path_events.h"

#include "base/loads.h"
#include "base/strings.h"

#include <utility>

namespace cswp::internal
{
bool PathEvents::report(const std::uint64_t state, const Load &load, const Solution &before,
                        const Solution &solution)
{
  const std::string between =
    "between states " + std::to_string(state - 1) + " and " + std::to_string(state);
  const auto warn = [this](const std::string &text) {
    if (console.warnings.size() < 20)
      console.warn(text);
  };

  if (const std::optional<CriticalPoint> turn = solution.sharp_turn())
    warn("The path turns sharply into a buckled shape near " +
         describe_load(load, turn->strains, turn->resultants) +
         ", and stays stable. That is a bifurcation, rounded off by an imperfection: the section, "
         "its mesh or the load favors one side.");
  for (const Peak &peak : solution.peaks()) {
    const auto i = static_cast<unsigned int>(peak.resultant);
    const std::string &name = load_components()[i].conjugate;
    warn("The " + std::string(i < 3 ? "force " : "moment ") + name + " passes a peak of " +
         to_text(peak.resultants[i], 4) + " " + between + ", near " +
         describe_load(load, peak.strains, peak.resultants) + ". Behind it, " + name +
         " falls though its strain goes on.");
  }

  const std::optional<CriticalPoint> critical = solution.critical_point();
  if (critical && !std::exchange(has_lost_stability, true)) {
    console.warn("Stability is lost " + between + ", at the critical load " +
                 describe_load(load, critical->strains, critical->resultants) +
                 ". The mode is in " + mode_file + ".");
    return true;
  }
  if (solution.converged() && before.stable() != solution.stable())
    warn((solution.stable() ? "Stability returns " : "Stability is lost ") + between + ".");
  return false;
}
} // namespace cswp::internal
