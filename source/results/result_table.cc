#include "results/result_table.h"

#include <cmath>

namespace cswp::internal
{
namespace
{
/// The arrays that every table has. So far the table's loads are only the beam strains.
std::vector<ResultTable::Array> basic_arrays(const ResultTable &table)
{
  constexpr std::size_t n = n_beam_strains;
  ResultTable::Array strains = {"strains", {n}, {}};
  ResultTable::Array resultants = {"resultants", {n}, {}};
  ResultTable::Array stiffness = {"stiffness", {n, n}, {}};
  for (const ResultTable::LoadColumns &load : table.loads) {
    strains.columns.push_back(load.load);
    resultants.columns.push_back(load.conjugate);
    stiffness.columns.insert(stiffness.columns.end(), load.stiffness.begin(), load.stiffness.end());
  }
  return {strains,
          {"energy", {}, {table.energy}},
          resultants,
          stiffness,
          {"status", {}, {table.status}},
          {"stable", {}, {table.stable}},
          {"reached", {}, {table.reached}},
          {"failed_at", {2}, {table.failed_at[0], table.failed_at[1]}},
          {"overlaps", {}, {table.overlaps}}};
}
} // namespace

std::size_t ResultTable::add(const std::string &name,
                             const std::function<double(const Solution &)> &value,
                             const Column::Kind kind)
{
  columns.push_back({name, kind, value});
  return columns.size() - 1;
}

ResultTable::ResultTable(const LoadList &load_list, const bool checks_buckling,
                         const bool with_dissipation)
  : load_list(load_list)
{
  constexpr std::size_t n = n_beam_strains;
  loads.assign(n, {0, 0, std::vector<std::size_t>(n)});
  state = add("state", {}, Column::Kind::integer);
  status = add("status", {}, Column::Kind::status);
  stable = add(
    "stable", [](const Solution &s) { return s.stable() ? 1 : 0; }, Column::Kind::integer);
  for (unsigned int i = 0; i < n; ++i)
    loads[i].load = add(load_list[i].name, [i](const Solution &s) { return s.strains()[i]; });
  energy = add("energy", &Solution::energy);
  for (unsigned int i = 0; i < n; ++i)
    loads[i].conjugate =
      add(load_list[i].conjugate, [i](const Solution &s) { return s.resultants()[i]; });
  for (unsigned int i = 0; i < n; ++i)
    for (unsigned int j = i; j < n; ++j)
      loads[i].stiffness[j] = loads[j].stiffness[i] =
        add("C" + std::to_string(10 * i + j + 11),
            [i, j](const Solution &s) { return s.stiffness()[i][j]; });
  for (unsigned int i = 0; i < 3; ++i)
    add("lambda" + std::to_string(i + 1),
        [i](const Solution &s) { return s.multipliers().lambda[i]; });
  for (unsigned int i = 0; i < 3; ++i)
    add("mu" + std::to_string(i + 1), [i](const Solution &s) { return s.multipliers().mu[i]; });
  add("iterations", &Solution::iterations, Column::Kind::integer);
  add("min_J", &Solution::min_J);
  max_von_mises = add("max_von_mises", &Solution::max_von_mises);
  const double none = std::nan("");
  reached = add("reached", &Solution::reached);
  failed_at = {add("failed_at_x1",
                   [none](const Solution &s) { return s.failed_at() ? s.failed_at()->x : none; }),
               add("failed_at_x2",
                   [none](const Solution &s) { return s.failed_at() ? s.failed_at()->y : none; })};
  for (const std::size_t k : {reached, failed_at[0], failed_at[1]})
    columns[k].includes_failures = true;
  // As a number, so that results.h5 has NaN where it is not known.
  overlaps = add("overlaps", [](const Solution &s) { return s.overlaps() ? 1 : 0; });

  arrays = basic_arrays(*this);
  add_actuation();
  if (checks_buckling) {
    stable_along = add("stable_along", {});
    arrays.push_back({"stable_along", {}, {*stable_along}});
  }
  const auto add_number = [this](const std::string &name,
                                 const std::function<double(const Solution &)> &value) {
    arrays.push_back({name, {}, {add(name, value)}});
    return columns.size() - 1;
  };
  if (with_dissipation) {
    max_plastic_strain = add_number("max_plastic_strain", &Solution::max_plastic_strain);
    dissipation = add_number("dissipation", &Solution::dissipation);
  }
  if (load_list.has_time)
    time = add_number("time", &Solution::time);
}

void ResultTable::add_actuation()
{
  Array pressures = {"pressures", {load_list.n_chambers()}, {}};
  Array volumes = {"volume_ratios", pressures.shape, {}};
  for (unsigned int c = 0; c < load_list.n_chambers(); ++c) {
    const LoadComponent &component = load_list[n_beam_strains + c];
    pressures.columns.push_back(
      add(component.name, [c](const Solution &s) { return s.actuation().pressures[c]; }));
    volumes.columns.push_back(
      add(component.conjugate, [c](const Solution &s) { return s.actuation().volume_ratios[c]; }));
    loads.push_back({pressures.columns[c], volumes.columns[c], {}});
  }
  if (load_list.n_chambers() > 0)
    arrays.insert(arrays.end(), {pressures, volumes});
  if (load_list.has_temperature()) {
    const std::size_t column =
      add("temperature", [](const Solution &s) { return s.actuation().temperature; });
    loads.push_back({column, column, {}});
    arrays.push_back({"temperature", {}, {column}});
  }
}

ResultRow ResultTable::row(const std::uint64_t number, const Load &load,
                           const Solution &solution) const
{
  ResultRow row(columns.size(), std::nan(""));
  row[state] = static_cast<double>(number);
  row[status] = static_cast<int>(solution.status());
  for (unsigned int i = 0; i < loads.size(); ++i) {
    const auto [value, is_conjugate] = load_list.prescribed(load, i);
    row[is_conjugate ? loads[i].conjugate : loads[i].load] = value;
  }
  if (time)
    row[*time] = load.time().value_or(0);
  for (std::size_t k = 0; k < columns.size(); ++k)
    if (columns[k].value && (solution.converged() || columns[k].includes_failures))
      row[k] = columns[k].value(solution);
  return row;
}

std::optional<Point2> ResultTable::failure_place(const ResultRow &row) const
{
  const Point2 place = {row[failed_at[0]], row[failed_at[1]]};
  return std::isnan(place.x + place.y) ? std::nullopt : std::optional(place);
}

void ResultTable::upgrade(ResultRow &row) const
{
  row.resize(columns.size(), std::nan(""));
  if (status_of(row) == Status::converged)
    row[reached] = 1;
  // Release 1.0 ignored a VABS file's expansion.
  if (load_list.has_temperature())
    row[loads.back().load] = 0;
}
} // namespace cswp::internal
