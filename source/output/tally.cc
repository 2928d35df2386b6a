#include "output/tally.h"

#include "base/algebra.h"
#include "base/strings.h"

namespace cswp::internal
{
void Tally::add(const ResultRow &row)
{
  ++n_states;
  ++by_status[static_cast<std::size_t>(table.status_of(row))];
  if (table.status_of(row) == Status::converged) {
    n_unstable += table.is_stable(row) ? 0 : 1;
    if (table.is_buckled(row)) {
      ++n_buckled;
      last_buckled = table.state_of(row);
    }
    n_unchecked += std::isnan(row[table.overlaps]) ? 1 : 0;
    if (row[table.overlaps] == 1 && n_overlapping++ == 0)
      first_overlapping = table.state_of(row);
  } else {
    if (first_failures.size() < 20)
      first_failures.push_back(row);
    least_reached = std::fmin(least_reached, row[table.reached]);
    most_reached = std::fmax(most_reached, row[table.reached]);
    if (const std::optional<Point2> place = table.failure_place(row)) {
      ++n_local;
      if (first_places.size() < 4 &&
          std::none_of(first_places.begin(), first_places.end(),
                       [&](const Point2 other) { return norm(other - *place) == 0; }))
        first_places.push_back(*place);
    } else if (table.status_of(row) != Status::not_converged && row[table.reached] > 0)
      ++n_at_own_limit;
  }
}

std::string Tally::describe() const
{
  std::string text = std::to_string(by_status[0]) + " converged";
  std::vector<std::string> kinds;
  if (n_unstable > 0)
    kinds.push_back(std::to_string(n_unstable) + " of them unstable");
  if (n_buckled > 0)
    kinds.push_back(std::to_string(n_buckled) + " buckled along the beam");
  if (n_overlapping > 0)
    kinds.push_back(std::to_string(n_overlapping) + " overlapping");
  if (!kinds.empty())
    text += " (" + join(kinds) + ")";
  for (std::size_t k = 1; k < status_names.size(); ++k)
    if (by_status[k] > 0)
      text += ", " + std::to_string(by_status[k]) + " " + status_names[k];
  return text;
}

std::string Tally::describe_failures() const
{
  std::string text = count_of(n_failed(), "state") + " did not converge; the first is state " +
                     std::to_string(table.state_of(first_failures[0])) + ".";
  const auto percent = [](const double share) { return to_text(std::floor(100 * share)); };
  if (least_reached <= most_reached)
    text +=
      " The load factor reached is " + percent(least_reached) +
      (percent(most_reached) == percent(least_reached) ? "" : " to " + percent(most_reached)) +
      " %.";
  if (n_local > 0) {
    std::vector<std::string> places;
    for (const Point2 place : first_places)
      places.push_back(places.size() < 3 ? point_text(place) : "and elsewhere");
    text += " In " + std::to_string(n_local) +
            " of them the cause is local, such as a crease, at " + join(places) +
            ": that load depends on the cells there, and is not a limit of the whole section.";
  }
  if (n_at_own_limit > 0)
    text +=
      " In " + std::to_string(n_at_own_limit) + " of them the cause is the section's own limit.";
  if (const std::uint64_t n = n_failed() - n_local - n_at_own_limit; n > 0)
    text += " In " + std::to_string(n) + " of them the location of the cause is not known.";
  return text;
}
} // namespace cswp::internal
