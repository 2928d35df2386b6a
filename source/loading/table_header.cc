#include "loading/table_header.h"

#include "base/strings.h"
#include "results/result_table.h"

#include <algorithm>

namespace cswp::internal
{
namespace
{
/// Folded, without a unit in brackets, and with Greek letters and subscripts spelled out.
std::string column_key(const std::string &name)
{
  std::string key = fold(name.substr(0, name.find_first_of("[(")));
  for (const auto &[from, to] : {std::pair<std::string, std::string>("\u03B5", "eps"),
                                 {"\u03F5", "eps"},
                                 {"\u03BA", "kappa"},
                                 {"\u2081", "1"},
                                 {"\u2082", "2"},
                                 {"\u2083", "3"}})
    if (const std::size_t at = key.find(from); at != std::string::npos)
      key.replace(at, from.size(), to);
  return key;
}

/// Whether it is the name of a pressure or a volume, with or without a number, or a temperature.
bool is_actuation(const std::string &key, const LoadComponent::Kind kind)
{
  const std::string stem = key.substr(0, key.find_last_not_of("0123456789") + 1);
  return kind == LoadComponent::Kind::pressure ? stem == "pressure" || stem == "volumeratio"
                                               : key == "temperature";
}

/// The pressure, volume or temperature among @p loads that @p key nearly spells.
std::optional<std::string>
near_actuation(const std::string &key, const std::vector<std::string> &keys, const LoadList &loads)
{
  const auto is_there = [&](const std::string &name) {
    return !name.empty() && std::count(keys.begin(), keys.end(), fold(name)) > 0;
  };
  for (unsigned int i = n_beam_strains; i < loads.size(); ++i) {
    const auto &[name, conjugate, kind] = loads[i];
    const bool is_pressure = kind == LoadComponent::Kind::pressure;
    if (is_there(name) || is_there(conjugate))
      continue;
    if (is_pressure ? key == "p" || key == "p" + name.substr(8)
                    : key == "t" || key == "dt" || key == "deltat")
      return name;
    for (const std::string &one : {name, conjugate})
      if (!one.empty() &&
          (edit_distance(key, fold(one)) <= 2 || key.rfind(one.substr(0, 4), 0) == 0))
        return one;
  }
  return {};
}

/// The load that @p key nearly spells, unless it extends one that is there, as eps1_error does.
std::optional<std::string> near_load(const std::string &key, const std::vector<std::string> &keys,
                                     const LoadList &all)
{
  if (auto near = near_actuation(key, keys, all))
    return near;
  const LoadList loads;
  const auto is_there = [&](const std::string &name) {
    return std::count(keys.begin(), keys.end(), name) > 0;
  };
  for (unsigned int i = 0; i < n_beam_strains; ++i)
    for (const char *const other : {i < 3 ? "strain" : "curvature", i < 3 ? "gamma" : "k"})
      if (key == other + std::to_string(i % 3 + 1) && !is_there(loads[i].name))
        return loads[i].name;
  std::string nearest = loads[0].name;
  for (const LoadComponent &load : loads) {
    if (key.rfind(load.name, 0) == 0 && key.size() > load.name.size() + 1 && is_there(load.name))
      return {};
    const auto distance = [&](const std::string &other) {
      return edit_distance(key, other) + (key.rfind(other.substr(0, 3), 0) == 0 ? 0 : 0.5);
    };
    if (distance(load.name) < distance(nearest))
      nearest = load.name;
  }
  const bool is_near = edit_distance(key, nearest) <= (nearest.size() > 4 ? 2 : 1) ||
                       key.rfind("eps", 0) == 0 || key.rfind("kap", 0) == 0;
  return is_near ? std::optional(nearest) : std::nullopt;
}

/// Between blanks, a unit stands apart from its name and may have blanks of its own. With
/// @p has_names false, each is a cell.
void join_units(std::vector<std::string> &cells, const bool has_names)
{
  std::vector<std::string> joined;
  int depth = 0;
  for (const std::string &cell : cells) {
    if (!joined.empty() && (depth > 0 || (has_names && cell.find_first_of("[(") == 0)))
      joined.back() += " " + cell;
    else
      joined.push_back(cell);
    for (const char c : cell)
      depth += c == '[' || c == '(' ? 1 : c == ']' || c == ')' ? -1 : 0;
  }
  cells = std::move(joined);
}

bool has_all_results(const std::vector<std::string> &keys)
{
  // Later releases only add columns after these.
  static const std::vector<ResultTable::Column> columns = ResultTable(LoadList()).columns;
  return keys.size() >= ResultTable::n_released_columns &&
         std::all_of(columns.begin(), columns.begin() + ResultTable::n_released_columns,
                     [&](const ResultTable::Column &column) {
                       return std::count(keys.begin(), keys.end(), fold(column.name)) > 0;
                     });
}

/// A column such as n3_kN would leave its force out, unless another gives that component.
void check_bare_units(const std::vector<std::string> &keys, TableHeader &header)
{
  for (std::size_t i = 0; i < n_beam_strains; ++i)
    for (std::size_t k = 0;
         k < keys.size() && !header.load_columns[i] && !header.conjugate_columns[i]; ++k)
      if (const std::string &name = header.loads[i].conjugate;
          lower_case(header.names[k]).rfind(name, 0) == 0) {
        const std::string_view rest = std::string_view(header.names[k]).substr(name.size());
        if (TableUnits::names_force(
              rest.substr(std::min(rest.size(), rest.find_first_not_of(" _/,")))))
          header.fault = "the column " + excerpt(header.names[k]) +
                         " is not known. Did you mean '" + name +
                         "'? Put its unit in brackets; otherwise the column would be ignored.";
      }
}

TableHeader parse_with(const std::string_view line, const char separator, const LoadList &loads)
{
  TableHeader header(loads);
  header.separator = separator;
  split_row(line, separator, header.names);
  if (separator == ' ')
    join_units(header.names, true);

  std::vector<std::string> keys(header.names.size());
  std::transform(header.names.begin(), header.names.end(), keys.begin(), column_key);
  header.is_results = has_all_results(keys);

  for (std::size_t k = 0; k < keys.size(); ++k) {
    const std::string name = excerpt(header.names[k]);
    const auto load = std::find_if(loads.begin(), loads.end(), [&](const LoadComponent &one) {
      return !keys[k].empty() && (one.name == keys[k] || fold(one.conjugate) == keys[k]);
    });
    if (load != loads.end()) {
      const bool is_conjugate = load->name != keys[k];
      std::optional<std::size_t> &column =
        (is_conjugate ? header.conjugate_columns : header.load_columns)[load - loads.begin()];
      if (column)
        header.fault = "the column " + name + " appears twice. Remove one of the two.";
      const std::size_t bracket =
        std::min(header.names[k].find_first_of("[("), header.names[k].size());
      if (const auto fault = header.units.add(header.names[k].substr(bracket), *load, is_conjugate))
        header.fault = "the column " + name + " " + *fault;
      column = k;
      ++header.n_known;
    } else if (loads.has_time && keys[k] == "time") {
      if (header.time_column)
        header.fault = "the column " + name + " appears twice. Remove one of the two.";
      header.time_column = k;
      ++header.n_known;
    } else if (loads.has_time && std::count(keys.begin(), keys.end(), "time") == 0 &&
               (keys[k] == "t" || keys[k].rfind("time", 0) == 0))
      header.fault = "the column " + name +
                     " is not known. Did you mean 'time'? Rename it, and put its unit in brackets; "
                     "otherwise the time would stay zero.";
    else if (loads.n_chambers() > 0 && is_actuation(keys[k], LoadComponent::Kind::pressure))
      header.fault =
        "the column " + name +
        " matches no chamber of the section. The number of chambers in Geometry/Chambers is " +
        std::to_string(loads.n_chambers()) +
        ". Number the columns from 1, as in pressure1 or volume_ratio1.";
    else if (const auto near = keys.size() < 1000 ? near_load(keys[k], keys, loads) : std::nullopt)
      header.fault = "the column " + name + " is not known. Did you mean '" + *near +
                     "'? Rename the column; otherwise that load would be zero.";
    else if (!keys[k].empty()) {
      header.unused.push_back(name);
      header.has_idle_load = header.has_idle_load ||
                             is_actuation(keys[k], LoadComponent::Kind::pressure) ||
                             is_actuation(keys[k], LoadComponent::Kind::temperature);
    }
  }
  check_bare_units(keys, header);
  return header;
}
} // namespace

std::optional<std::string> TableHeader::add_units(const std::string_view line)
{
  std::vector<std::string> cells;
  split_row(line, separator, cells);
  if (separator == ' ')
    join_units(cells, false);
  cells.resize(names.size());
  for (std::size_t i = 0; i < loads.size(); ++i)
    for (const bool is_conjugate : {false, true})
      if (const std::optional<std::size_t> &k =
            (is_conjugate ? conjugate_columns : load_columns)[i])
        if (const auto fault = units.add(cells[*k], loads[i], is_conjugate))
          return "the column " + excerpt(names[*k]) + ", with " + excerpt(cells[*k]) + ", " +
                 *fault;
  return {};
}

void split_row(std::string_view line, const char separator, std::vector<std::string> &cells)
{
  cells.clear();
  const auto is_separator = [separator](const char c) {
    return c == separator || (separator == ' ' && c == '\t');
  };
  std::string cell;
  bool in_quotes = false;
  bool was_quoted = false;
  for (std::size_t k = 0; k <= line.size(); ++k)
    if (k == line.size() || (!in_quotes && is_separator(line[k]))) {
      if (separator != ' ' || was_quoted || !cell.empty())
        cells.emplace_back(trim(cell));
      cell.clear();
      was_quoted = false;
    } else if (line[k] == '"' && (in_quotes || was_quoted || trim(cell).empty())) {
      in_quotes = !in_quotes;
      was_quoted = true;
    } else
      cell += line[k];
}

std::optional<TableHeader> TableHeader::parse(std::string_view line, const LoadList &loads)
{
  line = trim(line);
  line.remove_prefix(std::min(line.size(), line.find_first_not_of("#% ")));
  // A header of one name keeps the semicolon, so that its rows may have decimal commas.
  std::optional<TableHeader> best;
  for (const char separator : {';', '\t', ',', '|', ' '}) {
    TableHeader header = parse_with(line, separator, loads);
    const auto rank = [](const TableHeader &h) {
      return std::pair(h.n_known, h.n_known == 0 ? h.names.size() : 0);
    };
    if ((header.n_known > 0 || !header.fault.empty()) && (!best || rank(header) > rank(*best)))
      best = std::move(header);
  }
  return best;
}
} // namespace cswp::internal
