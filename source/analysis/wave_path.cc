#include "analysis/wave_path.h"

#include "analysis/failure_message.h"

namespace cswp::internal
{
namespace
{
/// The stations, in 64ths of the load. A wave that loses and regains its stability within one step
/// goes unseen.
constexpr std::array<double, 12> places = {0, 1, 2, 4, 8, 16, 24, 32, 40, 48, 56, 64};
/// How much a step may change the strains or displacements, beyond doubling them. A target far
/// beyond the critical load would else be reached in steps that skip all unstable states.
constexpr double largest_step = 0.02;
constexpr unsigned int max_halvings = 20;
constexpr std::size_t past_the_end = std::numeric_limits<std::size_t>::max();
constexpr std::size_t most_kept_values = 1'000'000;
} // namespace

WavePath::WavePath(const Waves &waves, const Load &load) : waves(waves), load(load)
{
  waves.model.frame().load_list.check(load);
  stations.push_back(
    {0, std::make_shared<const Equilibrium>(find_equilibrium(waves.model, load.scaled(0))),
     nullptr});
}

std::shared_ptr<const Equilibrium> WavePath::equilibrium_at(const double t,
                                                            const Station &from) const
{
  return std::make_shared<const Equilibrium>(
    find_equilibrium(waves.model, load.scaled(t), from.equilibrium.get()));
}

BeamStrains WavePath::strains_at(const Station &station) const
{
  return station.equilibrium->place(waves.model.frame()).strains;
}

std::optional<WavePath::Station> WavePath::solve(const double t, const Station &from) const
{
  const std::shared_ptr<const Equilibrium> found = equilibrium_at(t, from);
  if (!found->converged())
    return {};
  return Station{t, found, waves.plan.assemble(found->state().unknowns)};
}

void WavePath::add_station(const Station &next, const unsigned int depth) const
{
  const Station &last = stations.back();
  Unknowns change = next.equilibrium->state().unknowns;
  change.values -= last.equilibrium->state().unknowns.values;
  if (depth < max_halvings &&
      change.magnitude() > largest_step + last.equilibrium->state().unknowns.magnitude()) {
    const double half = (last.t + next.t) / 2;
    if (const auto middle = equilibrium_at(half, last); middle->converged()) {
      add_station({half, middle, nullptr}, depth + 1);
      add_station(next, depth + 1);
      return;
    }
  }
  stations.push_back(next);
}

void WavePath::extend() const
{
  const Station &last = stations.back();
  const double t = places[n_places_reached++] / places.back();
  const std::shared_ptr<const Equilibrium> found = equilibrium_at(t, last);
  if (found->converged()) {
    add_station({t, found, nullptr});
    return;
  }
  failure = describe_failure(waves.model, *found);
  // The last station stands just short of the end.
  for (const double margin : {1e-4, 1e-3, 1e-2})
    if (const double end = (1 - margin) * (last.t + found->progress.reached * (t - last.t));
        end > last.t)
      if (const auto next = equilibrium_at(end, last); next->converged()) {
        add_station({end, next, nullptr});
        return;
      }
}

std::optional<WavePath::Station> WavePath::station(const std::size_t index) const
{
  std::unique_lock lock(mutex);
  while (stations.size() <= index && n_places_reached < places.size() && !failure)
    extend();
  if (index >= stations.size())
    return {};
  Station result = stations[index];
  const bool is_kept = waves.model.body().pattern.n_values() <= most_kept_values &&
                       waves.model.problem().communicator.size() == 1;
  if (!is_kept)
    lock.unlock();
  if (!result.matrices)
    result.matrices = waves.plan.assemble(result.equilibrium->state().unknowns);
  if (is_kept)
    stations[index].matrices = result.matrices;
  return result;
}

std::pair<double, std::optional<std::string>> WavePath::end() const
{
  station(past_the_end);
  return {stations.back().t, failure};
}

BeamStrains WavePath::last_strains() const
{
  station(past_the_end);
  return strains_at(stations.back());
}

bool WavePath::yields_by(const double t) const
{
  const std::lock_guard lock(mutex);
  const auto after =
    std::find_if(stations.begin(), stations.end(), [t](const Station &one) { return one.t > t; });
  return waves.model.problem().has_history &&
         equilibrium_at(std::min(1.001 * t, 1.), *(after - 1))->progress.course.has_yielded;
}

std::vector<WavePath::Station> WavePath::around_rigid_motion(const double half_wavelength,
                                                             const std::size_t index) const
{
  std::unique_lock lock(mutex);
  const std::array<Station, 2> ends = {stations[index - 1], stations[index]};
  lock.unlock();
  const auto excess = [&](const Station &at) {
    return waves.curvature(strains_at(at)) * half_wavelength / pi - 1;
  };
  std::vector<Station> result;
  for (const double goal :
       {std::copysign(0.01, excess(ends[0])), std::copysign(0.01, -excess(ends[0]))}) {
    std::array<Station, 2> bracket = ends;
    for (unsigned int pass = 0;
         pass < 12 && (excess(bracket[0]) - goal) * (excess(bracket[1]) - goal) < 0; ++pass) {
      const double share =
        pass % 2 == 0 ? (goal - excess(bracket[0])) / (excess(bracket[1]) - excess(bracket[0]))
                      : 0.5;
      const std::optional<Station> next =
        solve(bracket[0].t + share * (bracket[1].t - bracket[0].t), bracket[0]);
      if (next && std::abs(excess(*next) - goal) < 0.008)
        result.push_back(*next);
      if (!next || std::abs(excess(*next) - goal) < 0.008)
        break;
      bracket[(excess(*next) - goal) * (excess(bracket[0]) - goal) > 0 ? 0 : 1] = *next;
    }
  }
  return result;
}
} // namespace cswp::internal
