#include "output/stored_run.h"

#include "base/loads.h"
#include "output/results_csv.h"

#include <cmath>
#include <stdexcept>

namespace cswp::internal
{
void StoredRun::for_each_row(const std::function<void(const ResultRow &)> &visit) const
{
  const std::string path = folder + "/results.csv";
  if (const std::uint64_t n = read_results(path, table, visit).n_states; n != n_states)
    throw std::runtime_error(path + " is damaged from state " + std::to_string(n) +
                             " on. Run again with --resume to repair it, or to learn how.");
}

Record to_record(const ResultTable &table, const ResultRow &row)
{
  Record record = {
    table.state_of(row), table.status_of(row), table.is_stable(row), {}, row[table.energy], {}, {}};
  for (unsigned int i = 0; i < n_beam_strains; ++i) {
    record.strains[i] = row[table.loads[i].load];
    record.resultants[i] = row[table.loads[i].conjugate];
    for (unsigned int j = 0; j < n_beam_strains; ++j)
      record.stiffness[i][j] = row[table.loads[i].stiffness[j]];
  }
  for (unsigned int c = 0; c < table.load_list.n_chambers(); ++c) {
    record.actuation.pressures.push_back(row[table.loads[n_beam_strains + c].load]);
    record.actuation.volume_ratios.push_back(row[table.loads[n_beam_strains + c].conjugate]);
  }
  if (table.load_list.has_temperature())
    record.actuation.temperature = row[table.loads.back().load];
  record.max_plastic_strain = table.max_plastic_strain ? row[*table.max_plastic_strain] : 0;
  record.dissipation = table.dissipation ? row[*table.dissipation] : 0;
  record.time = table.time ? row[*table.time] : 0;
  record.reached = row[table.reached];
  record.failed_at = table.failure_place(row);
  if (!std::isnan(row[table.overlaps]))
    record.overlaps = row[table.overlaps] == 1;
  if (table.stable_along && !std::isnan(row[*table.stable_along]))
    record.stable_along = row[*table.stable_along] == 1;
  return record;
}
} // namespace cswp::internal
