#include "output/results_csv.h"

#include "base/strings.h"
#include "output/files.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>

namespace cswp::internal
{
namespace
{
using Kind = ResultTable::Column::Kind;

/// The whole lines of a file that we have written. A gap of any length costs no memory.
class StoredLines
{
public:
  explicit StoredLines(const std::string &path) : file(path, std::ios::binary) {}

  /// False at the end, at a line with no end and at a gap. Skips what editors add.
  bool next()
  {
    for (line = {}; line.empty(); ++number) {
      file.getline(buffer.data(), static_cast<std::streamsize>(buffer.size()));
      if (file.eof() || file.gcount() == 0)
        return false;
      const std::string_view raw(buffer.data(), file.gcount() - (file.fail() ? 0 : 1));
      if (raw.find('\0') != std::string_view::npos)
        return false;
      file.clear(); // The start of an overlong line is enough to show it.
      line = raw.substr(n_bytes == 0 && raw.substr(0, 3) == "\xEF\xBB\xBF" ? 3 : 0);
      line = line.substr(0, line.find_last_not_of('\r') + 1);
      n_bytes += raw.size() + 1;
      is_as_written = is_as_written && !line.empty() && line.size() == raw.size();
    }
    return true;
  }

  /// Reads the header, which a run writes whole. A file that is no longer than that holds no rows.
  IntactRows start(const std::string &path, const std::string &header,
                   const std::string &header_of_format_1)
  {
    if (next() &&
        (std::string(line) + '\n' == header || std::string(line) + '\n' == header_of_format_1))
      return {0, n_bytes, is_as_written, "", line.size() + 1 < header.size()};
    std::error_code absent;
    const bool has_rows = std::filesystem::file_size(path, absent) > header.size() && !absent;
    return {0, 0, true, has_rows ? "line 1 is not the header that cswp writes" : ""};
  }

  std::string_view line;
  std::uint64_t number = 0;
  std::uint64_t n_bytes = 0; ///< Up to the end of the line.
  bool is_as_written = true;

private:
  std::ifstream file;
  std::vector<char> buffer = std::vector<char>(1U << 14U);
};

std::string header_of(const ResultTable &table, const std::size_t n_columns)
{
  std::vector<std::string> names;
  for (std::size_t k = 0; k < n_columns; ++k)
    names.push_back(table.columns[k].name);
  return join(names, ",") + "\n";
}

std::optional<ResultRow> parse_row(const ResultTable &table, const std::string_view line,
                                   const std::size_t n_columns)
{
  const std::vector<std::string_view> cells = split(line, ',');
  if (cells.size() != n_columns)
    return {};
  ResultRow row(cells.size());
  for (std::size_t k = 0; k < row.size(); ++k)
    row[k] = table.columns[k].kind == Kind::status
               ? static_cast<double>(std::find(status_names.begin(), status_names.end(), cells[k]) -
                                     status_names.begin())
               : to_number(cells[k]).value_or(std::nan(""));
  if (!(row[table.state] >= 0 && row[table.state] < 0x1p53) ||
      row[table.status] == status_names.size())
    return {};
  if (n_columns < table.columns.size())
    table.upgrade(row);
  for (const ResultTable::Array &array : table.arrays)
    for (const std::size_t k : array.columns)
      if (k < ResultTable::n_released_columns && std::isnan(row[k]) &&
          table.status_of(row) == Status::converged)
        return {};
  return row;
}

/// Appends the cells of a row from @p first on, and the line's end.
void append_cells(std::string &text, const ResultTable &table, const ResultRow &row,
                  const std::size_t first)
{
  for (std::size_t k = first; k < row.size(); ++k) {
    if (const Kind kind = table.columns[k].kind; kind == Kind::status)
      text += status_names[static_cast<std::size_t>(row[k])];
    else if (kind == Kind::integer && !std::isnan(row[k]))
      text += std::to_string(static_cast<std::uint64_t>(row[k]));
    else if (!std::isnan(row[k]))
      append_number(text, row[k]);
    text += k + 1 < row.size() ? ',' : '\n';
  }
}
} // namespace

std::string results_header(const ResultTable &table)
{
  return header_of(table, table.columns.size());
}

std::string convergence_header()
{
  return "state,iteration,residual\n";
}

void append_result(std::string &text, const ResultTable &table, const ResultRow &row)
{
  append_cells(text, table, row, 0);
}

void append_convergence(std::string &text, const std::uint64_t state, const Solution &solution)
{
  const std::vector<double> residuals = solution.residuals();
  for (std::size_t k = 0; k < residuals.size(); ++k)
    text += std::to_string(state) + ',' + std::to_string(k) + ',' +
            (std::isfinite(residuals[k]) ? to_text(residuals[k]) : "") + '\n';
}

IntactRows read_results(const std::string &path, const ResultTable &table,
                        const std::function<void(const ResultRow &)> &visit)
{
  StoredLines lines(path);
  IntactRows intact =
    lines.start(path, results_header(table), header_of(table, ResultTable::n_released_columns));
  const std::size_t n_columns =
    intact.is_format_1 ? ResultTable::n_released_columns : table.columns.size();
  while (intact.n_bytes > 0 && lines.next()) {
    const std::optional<ResultRow> row = parse_row(table, lines.line, n_columns);
    if (!row || table.state_of(*row) != intact.n_states) {
      // An editor may have given the last, cut row its end.
      const std::string damage = "line " + std::to_string(lines.number) + ", " +
                                 excerpt(lines.line.substr(0, 40)) + ", is not the row of state " +
                                 std::to_string(intact.n_states);
      const bool is_too_long = split(lines.line, ',').size() > n_columns;
      intact.damage = row || is_too_long || lines.next() ? damage : "";
      break;
    }
    visit(*row);
    intact = {intact.n_states + 1, lines.n_bytes, lines.is_as_written, "", intact.is_format_1};
  }
  return intact;
}

IntactRows read_convergence(const std::string &path, const std::uint64_t n_states)
{
  StoredLines lines(path);
  IntactRows intact = lines.start(path, convergence_header(), convergence_header());
  if (intact.n_bytes == 0 && n_states > 0)
    intact.damage = "it is missing, or line 1 is not the header that cswp writes";
  while (intact.n_bytes > 0 && lines.next()) {
    const std::optional<long long> state = to_integer(lines.line.substr(0, lines.line.find(',')));
    if (!state && intact.n_states < n_states)
      intact.damage =
        "line " + std::to_string(lines.number) + " does not start with a state number";
    if (!state || static_cast<std::uint64_t>(*state) >= n_states)
      break;
    intact = {static_cast<std::uint64_t>(*state) + 1, lines.n_bytes, lines.is_as_written, ""};
  }
  return intact;
}

std::uint64_t keep_intact_rows(const std::string &path, const ResultTable &table,
                               const IntactRows &intact)
{
  if (intact.is_as_written && !intact.is_format_1)
    std::filesystem::resize_file(path, intact.n_bytes);
  else
    write_file(path, [&](std::ostream &out) {
      StoredLines lines(path);
      lines.next();
      out << (intact.is_format_1 ? results_header(table) : std::string(lines.line) + '\n');
      while (lines.n_bytes < intact.n_bytes && lines.next()) {
        // The stored cells stay as they are, to the byte.
        std::string end = intact.is_format_1 ? "," : "\n";
        if (intact.is_format_1)
          append_cells(end, table,
                       parse_row(table, lines.line, ResultTable::n_released_columns).value(),
                       ResultTable::n_released_columns);
        out << lines.line << end;
      }
    });
  return std::filesystem::file_size(path);
}
} // namespace cswp::internal
