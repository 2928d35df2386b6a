#include "output/results_csv.h"

#include "base/strings.h"

#include <algorithm>
#include <cmath>
#include <fstream>

namespace cswp::internal
{
namespace
{
using Kind = ResultTable::Column::Kind;

/// False at the end, and at a line with no end. A gap of any length costs no memory.
bool read_whole_line(std::istream &file, std::string_view &line)
{
  static thread_local std::array<char, 4096> buffer;
  if (!file.getline(buffer.data(), buffer.size()) || file.eof())
    return false;
  line = {buffer.data(), static_cast<std::size_t>(file.gcount()) - 1};
  return line.find('\0') == std::string_view::npos;
}

std::optional<ResultRow> parse_row(const std::string_view line)
{
  const ResultTable &table = result_table();
  const std::vector<std::string_view> cells = split(line, ',');
  if (cells.size() != table.columns.size())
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
  for (const ResultTable::Array &array : table.arrays)
    for (const std::size_t k : array.columns)
      if (std::isnan(row[k]) && table.status_of(row) == Status::converged)
        return {};
  return row;
}
} // namespace

std::string results_header()
{
  std::vector<std::string> names;
  for (const ResultTable::Column &column : result_table().columns)
    names.push_back(column.name);
  return join(names, ",") + "\n";
}

std::string convergence_header()
{
  return "state,iteration,residual\n";
}

void append_result(std::string &text, const std::uint64_t state, const Load &load,
                   const Solution &solution)
{
  const ResultTable &table = result_table();
  const ResultRow row = table.row(state, load, solution);
  for (std::size_t k = 0; k < row.size(); ++k) {
    if (const Kind kind = table.columns[k].kind; kind == Kind::status)
      text += status_names[static_cast<std::size_t>(row[k])];
    else if (kind == Kind::integer && !std::isnan(row[k]))
      text += std::to_string(static_cast<std::uint64_t>(row[k]));
    else if (!std::isnan(row[k]))
      append_number(text, row[k]);
    text += k + 1 < row.size() ? ',' : '\n';
  }
}

void append_convergence(std::string &text, const std::uint64_t state, const Solution &solution)
{
  const std::vector<double> residuals = solution.residuals();
  for (std::size_t k = 0; k < residuals.size(); ++k)
    text += std::to_string(state) + ',' + std::to_string(k) + ',' +
            (std::isfinite(residuals[k]) ? to_text(residuals[k]) : "") + '\n';
}

IntactRows read_results(const std::string &path,
                        const std::function<void(const ResultRow &)> &visit)
{
  std::ifstream file(path, std::ios::binary);
  std::string_view line;
  if (!read_whole_line(file, line) || std::string(line) + '\n' != results_header())
    return {};
  IntactRows intact = {0, line.size() + 1};
  while (read_whole_line(file, line)) {
    const std::optional<ResultRow> row = parse_row(line);
    if (!row || result_table().state_of(*row) != intact.n_states)
      break;
    visit(*row);
    intact = {intact.n_states + 1, intact.n_bytes + line.size() + 1};
  }
  return intact;
}

std::uint64_t intact_convergence_bytes(const std::string &path, const std::uint64_t n_states)
{
  std::ifstream file(path, std::ios::binary);
  std::uint64_t n_bytes = 0;
  for (std::string_view line; read_whole_line(file, line); n_bytes += line.size() + 1)
    if (n_bytes > 0 && static_cast<std::uint64_t>(
                         to_integer(line.substr(0, line.find(','))).value_or(-1)) >= n_states)
      break;
  return n_bytes;
}

} // namespace cswp::internal
