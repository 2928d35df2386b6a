#include "output/tally.h"

namespace cswp::internal
{
void Tally::add(const ResultRow &row)
{
  const ResultTable &table = result_table();
  ++n_states;
  ++by_status[static_cast<std::size_t>(table.status_of(row))];
  if (table.status_of(row) == Status::converged)
    n_unstable += table.is_stable(row) ? 0 : 1;
  else if (first_failures.size() < 20)
    first_failures.push_back(row);
  for (const ResultTable::LoadColumns &columns : table.loads) {
    lowest[columns.load] = std::fmin(lowest[columns.load], row[columns.load]);
    highest[columns.load] = std::fmax(highest[columns.load], row[columns.load]);
  }
}

std::string Tally::describe() const
{
  std::string text = std::to_string(by_status[0]) + " converged";
  if (n_unstable > 0)
    text += " (" + std::to_string(n_unstable) + " of them unstable)";
  for (std::size_t k = 1; k < status_names.size(); ++k)
    if (by_status[k] > 0)
      text += ", " + std::to_string(by_status[k]) + " " + status_names[k];
  return text;
}
} // namespace cswp::internal
