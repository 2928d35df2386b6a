#include <cswp/base/errors.h>

#include "base/limits.h"
#include "base/strings.h"
#include "base/text_reader.h"
#include "loading/load_source.h"
#include "loading/table_header.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <utility>

namespace cswp::internal
{
namespace
{
/// One pass over a table.
class TableReader
{
public:
  TableReader(const std::string &path, const LoadList &loads)
    : header(loads), reader(path, limits::table_bytes)
  {
    find_header();
  }

  /// Nothing at the end.
  std::optional<Load> next()
  {
    while (std::exchange(has_pending_row, false) || read_row())
      if (!is_blank_or_comment())
        return parse_row();
      else if (has_load())
        note_hidden_row();
    if (!ambiguity.empty() && !has_plain_comma)
      throw InputError(ambiguity);
    return {};
  }

  TableHeader header;
  std::string hidden_row;   ///< A note on the first comment that looks like a row.
  std::string scaled_title; ///< One on a title that speaks of percent or degrees.

private:
  void note_hidden_row()
  {
    if (hidden_row.empty())
      hidden_row = reader.place() + ": " + excerpt(line) +
                   " is treated as a comment, like all rows that start with # or %.";
  }

  /// A quoted cell may go on over several lines.
  bool read_row()
  {
    if (!reader.read_line(line))
      return false;
    const std::string opening = {header.separator, '"'};
    const auto is_open = [&] {
      return std::count(line.begin(), line.end(), '"') % 2 == 1 &&
             (line[0] == '"' || line.find(opening) != std::string::npos);
    };
    std::string more;
    for (unsigned int n = 0; !header.names.empty() && is_open(); ++n) {
      if (n == 100 || !reader.read_line(more))
        reader.fail("a quote above is never closed, in " + excerpt(line) + ". Close it.");
      line += " " + more;
    }
    return true;
  }

  bool is_blank_or_comment() const
  {
    const std::string_view text = trim(line);
    if (text.find_first_not_of(" \t,;|\"") == std::string_view::npos)
      return true;
    // A spreadsheet's error, such as #N/A or #DIV/0!, is a cell.
    const std::string_view first = text.substr(0, text.find_first_of(" \t,;|"));
    const bool is_error = first == "#N/A" || first == "#NV" ||
                          (first.size() > 3 && first.find_first_of("!?") == first.size() - 1);
    return (text[0] == '#' || text[0] == '%') && !is_error;
  }

  /// Why a line between the header and the first load is not allowed there; empty if it is a row of
  /// harmless units. The units may follow a comment mark, as the header may.
  std::string fault_below_header(const bool is_content)
  {
    const std::string_view text = std::string_view(line).substr(
      is_content ? 0 : std::min(line.size(), line.find_first_not_of("#% ")));
    const bool is_marked = text.find_first_of("[(/%") != std::string_view::npos ||
                           text.find("\u00B0") != std::string_view::npos;
    if (!is_content) {
      // Prose is no row of units, though it may mention one.
      split_row(text, header.separator, cells);
      if (!is_marked || cells.size() != header.names.size() ||
          words(text).size() > 2 * cells.size() ||
          std::any_of(cells.begin(), cells.end(), [](const std::string &cell) {
            return words(cell).size() > 1 && cell.find_first_of("[(") != 0;
          }))
        return "";
    }
    const std::optional<std::string> fault = header.add_units(text);
    if (fault && is_marked)
      return reader.place() + ": " + *fault;
    // A conjugate may have any word as its unit, so only a mark or a load's unit makes such a row.
    if (!fault &&
        (is_marked || header.load_columns != TableHeader::Places(header.load_columns.size())))
      return "";
    try {
      parse_row();
    } catch (const InputError &error) {
      return error.what();
    }
    return "";
  }

  bool has_load()
  {
    split_row(line, header.separator, cells);
    for (const auto &columns : {header.load_columns, header.conjugate_columns})
      for (const std::optional<std::size_t> &column : columns)
        if (column && *column < cells.size()) {
          std::replace(cells[*column].begin(), cells[*column].end(), ',', '.');
          if (to_number(cells[*column]))
            return true;
        }
    return false;
  }

  /// The header is the last line that names a load before the first that gives one.
  void find_header()
  {
    std::string header_place;
    std::string stray;
    bool is_commented = false;
    for (unsigned int n = 0; n < 1000 && read_row(); ++n) {
      const bool is_content = !is_blank_or_comment();
      has_pending_row = is_content && has_load();
      if (has_pending_row)
        break;
      if (has_load())
        note_hidden_row();

      // A comment may be the header, but does not displace a plain one, nor one that names more.
      if (auto candidate = TableHeader::parse(line, header.loads);
          candidate && (header.names.empty() ||
                        (is_content ? candidate->n_known > 0 || header.n_known == 0
                                    : is_commented && candidate->n_known >= header.n_known))) {
        header = std::move(*candidate);
        header_place = reader.place();
        is_commented = !is_content;
        stray.clear();
      } else if (stray.empty() && header.n_known > 0)
        stray = fault_below_header(is_content);
      if (header.n_known == 0 && TableUnits::mentions_scale(line) && scaled_title.empty())
        scaled_title = reader.place() + ": " + excerpt(line) +
                       " is ignored. Strains are read as plain ratios, and curvatures in radians "
                       "per unit length.";
    }
    if (header.names.empty())
      throw InputError(reader.path() + " has no header. Add a first line that names its columns, "
                                       "such as eps1,eps3,kappa1 or n3,m1.");
    if (!header.fault.empty())
      throw InputError(header_place + ": " + header.fault);
    if (!stray.empty())
      throw InputError(stray);
    if (!has_pending_row)
      throw InputError(header_place + ": no rows follow the header. Add a row for each state.");
  }

  double parse_cell(const std::size_t column)
  {
    std::string &cell = cells[column];
    const auto what = [&] {
      return "column " + excerpt(header.names[column]) + " holds " + excerpt(cell);
    };
    const std::size_t comma = cell.find(',');
    std::string with_point;
    if (comma != std::string::npos)
      (with_point = cell)[comma] = '.';
    const std::optional<double> value = to_number(comma == std::string::npos ? cell : with_point);
    if (!value)
      reader.fail(what() + ", which is not a finite number. Write one like 0.25 or 1e-3, with no "
                           "unit or thousands separator. Write 0 for no load.");

    has_point = has_point || cell.find('.') != std::string::npos;
    has_comma = has_comma || comma != std::string::npos;
    if (has_point && has_comma)
      reader.fail(what() + ", so the table has both points and commas in its numbers. Use one "
                           "decimal mark, and no thousands separator.");
    if (comma != std::string::npos) {
      const bool may_be_thousands = header.separator != ';' && comma + 4 == cell.size() &&
                                    cell.find_first_of("eEdD") == std::string::npos &&
                                    std::abs(*value) >= 1 && std::abs(*value) < 1000;
      has_plain_comma = has_plain_comma || !may_be_thousands;
      if (may_be_thousands && ambiguity.empty())
        ambiguity = reader.place() + ": " + what() +
                    ", where the comma may be a decimal mark or a thousands separator. Write a "
                    "decimal point, and no thousands separator.";
    }
    return *value;
  }

  Load parse_row()
  {
    split_row(line, header.separator, cells);
    while (cells.size() > header.names.size() && (cells.back().empty() || cells.back()[0] == '#'))
      cells.pop_back();
    if (cells.size() > header.names.size() ||
        (header.separator == ' ' && cells.size() < header.names.size()))
      reader.fail("the row " + excerpt(line) + " has " + std::to_string(cells.size()) +
                  " cells, but the header has " + std::to_string(header.names.size()) +
                  ". Use the same separator as in the header. If the separator is a comma, write "
                  "decimal points.");
    cells.resize(header.names.size());

    std::vector<Prescribed> components(header.loads.size());
    for (unsigned int i = 0; i < header.loads.size(); ++i) {
      const auto &strain = header.load_columns[i];
      const auto &resultant = header.conjugate_columns[i];
      const bool has_strain = strain && (!resultant || !cells[*strain].empty());
      if (has_strain && resultant && !cells[*resultant].empty() && !header.is_results)
        reader.fail(
          "both " + header.loads[i].name + " and " + header.loads[i].conjugate +
          " are given, but only one can be prescribed. Remove a column, or leave one cell empty.");
      if (!has_strain && strain && cells[*resultant].empty())
        reader.fail("both " + header.loads[i].name + " and " + header.loads[i].conjugate +
                    " are empty. Give one of them a number; 0 in " + header.loads[i].conjugate +
                    " leaves " + header.loads[i].name + " free.");
      if (has_strain)
        components[i] = {parse_cell(*strain), false};
      else if (resultant)
        components[i] = {parse_cell(*resultant), true};
      if (const auto fault = header.loads.fault(i, components[i]))
        reader.fail(*fault);
    }
    Load load = header.loads.make_load(components);
    if (!header.time_column)
      return load;
    const double time = parse_cell(*header.time_column);
    if (time < last_time)
      reader.fail(
        "the time " + to_text(time) + " is earlier than the time of the previous state, " +
        to_text(last_time) +
        ". Give the time since the unloaded state, which is at 0, not each row's duration.");
    return load.set_time(last_time = time);
  }

  TextReader reader;
  std::string line;
  std::vector<std::string> cells;
  bool has_pending_row = false;
  bool has_point = false;
  bool has_comma = false;
  bool has_plain_comma = false; ///< A comma that cannot be a thousands separator.
  std::string ambiguity;
  double last_time = 0;
};

class Table : public LoadSource
{
public:
  Table(const std::string &path, const LoadList &loads)
    : reader(path, loads), path(path), modified(std::filesystem::last_write_time(path))
  {
    TableReader check(path, loads);
    while (check.next())
      if (++n > limits::n_states)
        throw InputError(path + " has more than " + std::to_string(limits::n_states) +
                         " rows, which is the limit. Split the table.");
    for (const std::string &note : {check.scaled_title, check.hidden_row})
      if (!note.empty())
        notes.push_back(note);
    if (const std::string &unit = reader.header.units.pressure_unit(); !unit.empty())
      notes.push_back(path + ": the pressures are not converted, so the moduli must be in " +
                      excerpt(unit) + " too.");
    has_time = reader.header.time_column.has_value();
    std::vector<std::string> unused = reader.header.unused;
    if (unused.size() > 6) {
      unused[5] = "and " + std::to_string(unused.size() - 5) + " more";
      unused.resize(6);
    }
    if (!unused.empty())
      notes.push_back(path + ": these columns are ignored: " + join(unused) + "." +
                      (reader.header.has_idle_load
                         ? " A pressure applies only if Geometry/Chambers is set, and a "
                           "temperature only if a material has an Expansion."
                         : ""));
  }

  std::uint64_t size() const override { return n; }

  Load next() override
  {
    // The file was good, so a fault now is a change under the run, not bad input.
    std::optional<Load> load;
    try {
      load = reader.next();
    } catch (const InputError &) {
    }
    std::error_code gone;
    const bool is_due = ++n_read % 1024 == 0 || n_read == n;
    if (!load || (is_due && std::filesystem::last_write_time(path, gone) != modified && !gone))
      throw std::runtime_error(path + " changed during the run. Restore it, and start again.");
    return *load;
  }

private:
  TableReader reader;
  std::string path;
  std::filesystem::file_time_type modified;
  std::int64_t n = 0;
  std::int64_t n_read = 0;
};
} // namespace

void declare_table(Parameters &parameters)
{
  parameters.declare_file(
    "File", "A CSV file with one row for each state. For each component, the header names the "
            "strain (eps1 ... kappa3) or the resultant (n1 ... m3). A component without a column "
            "has zero strain. Further columns are pressure1 or volume_ratio1, ... if Chambers is "
            "set, and temperature if a material has an Expansion.");
}

std::unique_ptr<LoadSource> make_table(const std::string &path, const LoadList &list)
{
  return std::make_unique<Table>(path, list);
}
} // namespace cswp::internal
