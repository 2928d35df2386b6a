#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace cswp::internal
{
/// Splits a row at @p separator, or at runs of blanks if that is a blank. Cells may be quoted.
void split_row(std::string_view line, char separator, std::vector<std::string> &cells);

/// Whether a unit, such as [mm/mm] or 1/m, leaves the numbers of strain @p strain as they are.
bool is_plain_unit(std::string_view text, unsigned int strain);

/// Which column of a table holds what.
struct TableHeader
{
  /// Nothing unless the line names, or nearly names, a strain or a resultant.
  static std::optional<TableHeader> parse(std::string_view line);

  char separator = ',';
  std::vector<std::string> names;
  std::array<std::optional<std::size_t>, 6> strain_columns;
  std::array<std::optional<std::size_t>, 6> resultant_columns;
  std::vector<std::string> unused; ///< Quoted for a message.
  bool is_results = false;         ///< A results file, where strains count before resultants.
  unsigned int n_known = 0;
  std::string fault; ///< Why it cannot be used, with the remedy; empty if it can.
};
} // namespace cswp::internal
