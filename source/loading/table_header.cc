#include "loading/table_header.h"

#include "base/strings.h"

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

/// The load that @p key nearly spells, unless it extends one that is there, as eps1_error does.
std::optional<std::string> near_load(const std::string &key, const std::vector<std::string> &keys)
{
  const std::vector<LoadComponent> &loads = load_components();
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

TableHeader parse_with(const std::string_view line, const char separator)
{
  TableHeader header;
  header.separator = separator;
  split_row(line, separator, header.names);
  // Between blanks, a unit stands apart from its name.
  for (std::size_t k = header.names.size(); separator == ' ' && k-- > 1;)
    if (header.names[k].find_first_of("[(") == 0) {
      header.names[k - 1] += header.names[k];
      header.names.erase(header.names.begin() + static_cast<std::ptrdiff_t>(k));
    }

  std::vector<std::string> keys(header.names.size());
  std::transform(header.names.begin(), header.names.end(), keys.begin(), column_key);
  for (std::size_t k = 0; k < keys.size(); ++k) {
    const std::string name = excerpt(header.names[k]);
    const std::vector<LoadComponent> &loads = load_components();
    const std::size_t i = std::find_if(loads.begin(), loads.end(),
                                       [&](const LoadComponent &load) {
                                         return load.name == keys[k] || load.conjugate == keys[k];
                                       }) -
                          loads.begin();
    header.is_results = header.is_results || keys[k] == "status" || keys[k] == "energy";
    if (i < loads.size()) {
      const bool is_load = loads[i].name == keys[k];
      std::optional<std::size_t> &column =
        (is_load ? header.load_columns : header.conjugate_columns)[i];
      if (column)
        header.fault = "the column " + name + " is there twice. Remove one.";
      const std::size_t bracket =
        std::min(header.names[k].find_first_of("[("), header.names[k].size());
      if (is_load && !is_plain_unit(header.names[k].substr(bracket), loads[i]))
        header.fault = "the column " + name +
                       " has a unit that is not converted. Give strains as plain ratios and "
                       "curvatures in radians per unit length.";
      column = k;
      ++header.n_known;
    } else if (const auto near = keys.size() < 1000 ? near_load(keys[k], keys) : std::nullopt)
      header.fault = "the column " + name + " is not known. Did you mean '" + *near +
                     "'? Rename it, or it would count as zero.";
    else if (!keys[k].empty())
      header.unused.push_back(name);
  }
  return header;
}
} // namespace

bool is_plain_unit(const std::string_view text, const LoadComponent &load)
{
  const std::string unit = fold(text);
  const auto parts = words(unit, "[]()/");
  if (!load.is_per_length)
    return parts.empty() ||
           (parts.size() == 1 && (parts[0] == "1" || parts[0] == "rad" || parts[0] == "strain")) ||
           (parts.size() == 2 && parts[0] == parts[1]);
  return parts.empty() || parts[0] == "1" || parts[0] == "rad" ||
         (parts.size() == 1 &&
          (parts[0].back() == '1' || parts[0].find("\u00B9") != std::string::npos));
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

std::optional<TableHeader> TableHeader::parse(std::string_view line)
{
  line = trim(line);
  line.remove_prefix(std::min(line.size(), line.find_first_not_of("#% ")));
  // A header of one name keeps the semicolon, so that its rows may have decimal commas.
  std::optional<TableHeader> best;
  for (const char separator : {';', '\t', ',', '|', ' '}) {
    TableHeader header = parse_with(line, separator);
    const auto rank = [](const TableHeader &h) {
      return std::pair(h.n_known, h.n_known == 0 ? h.names.size() : 0);
    };
    if ((header.n_known > 0 || !header.fault.empty()) && (!best || rank(header) > rank(*best)))
      best = std::move(header);
  }
  return best;
}
} // namespace cswp::internal
