#pragma once

#include "loading/table_units.h"

#include <optional>
#include <string>
#include <vector>

namespace cswp::internal
{
/// Splits a row at @p separator, or at runs of blanks if that is a blank. Cells may be quoted.
void split_row(std::string_view line, char separator, std::vector<std::string> &cells);

/// Which column of a table holds what.
struct TableHeader
{
  explicit TableHeader(LoadList loads) : loads(std::move(loads)) {}

  /// Nothing unless the line names, or nearly names, a strain or a resultant.
  static std::optional<TableHeader> parse(std::string_view line, const LoadList &loads);

  /// Takes a row of units below the names. Gives the fault if one cannot be used.
  std::optional<std::string> add_units(std::string_view line);

  LoadList loads;
  char separator = ',';
  std::vector<std::string> names;
  /// For each of the loads, its column and that of its conjugate.
  using Places = std::vector<std::optional<std::size_t>>;
  Places load_columns = Places(loads.size());
  Places conjugate_columns = load_columns;
  std::optional<std::size_t> time_column; ///< Only if the loads have a time.
  std::vector<std::string> unused;        ///< Quoted for a message.
  /// Whether one of those is a pressure or temperature that the section lacks.
  bool has_idle_load = false;
  /// It has all columns of our results.csv, whose loads count before their conjugates.
  bool is_results = false;
  unsigned int n_known = 0;
  TableUnits units;
  std::string fault; ///< Why it cannot be used, with the remedy; empty if it can.
};
} // namespace cswp::internal
