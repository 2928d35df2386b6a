#include "loading/table_header.h"

#include "base/algebra.h"
#include "base/strings.h"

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

/// The strain that @p key nearly spells, unless it extends one that is there, as eps1_error does.
const char *near_strain(const std::string &key, const std::vector<std::string> &keys)
{
  for (unsigned int i = 0; i < 6; ++i)
    for (const char *const other : {i < 3 ? "strain" : "curvature", i < 3 ? "gamma" : "k"})
      if (key == other + std::to_string(i % 3 + 1) &&
          std::count(keys.begin(), keys.end(), strain_names[i]) == 0)
        return strain_names[i];
  const char *nearest = strain_names[0];
  for (const char *const candidate : strain_names) {
    const std::string name = candidate;
    if (key.rfind(name, 0) == 0 && key.size() > name.size() + 1 &&
        std::count(keys.begin(), keys.end(), name) > 0)
      return nullptr;
    const auto distance = [&](const std::string &other) {
      return edit_distance(key, other) + (key.rfind(other.substr(0, 3), 0) == 0 ? 0 : 0.5);
    };
    if (distance(name) < distance(nearest))
      nearest = candidate;
  }
  const bool is_near = edit_distance(key, nearest) <= (nearest[0] == 'k' ? 2 : 1) ||
                       key.rfind("eps", 0) == 0 || key.rfind("kap", 0) == 0;
  return is_near ? nearest : nullptr;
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
    const std::size_t strain =
      std::find(strain_names.begin(), strain_names.end(), keys[k]) - strain_names.begin();
    const std::size_t resultant =
      std::find(resultant_names.begin(), resultant_names.end(), keys[k]) - resultant_names.begin();
    header.is_results = header.is_results || keys[k] == "status" || keys[k] == "energy";
    if (strain < 6 || resultant < 6) {
      std::optional<std::size_t> &column =
        strain < 6 ? header.strain_columns[strain] : header.resultant_columns[resultant];
      if (column)
        header.fault = "the column " + name + " is there twice. Remove one.";
      const std::size_t bracket =
        std::min(header.names[k].find_first_of("[("), header.names[k].size());
      if (strain < 6 && !is_plain_unit(header.names[k].substr(bracket), strain))
        header.fault = "the column " + name +
                       " has a unit that is not converted. Give strains as plain ratios and "
                       "curvatures in radians per unit length.";
      column = k;
      ++header.n_known;
    } else if (const char *const near = keys.size() < 1000 ? near_strain(keys[k], keys) : nullptr)
      header.fault = "the column " + name + " is not known. Did you mean '" + near +
                     "'? Rename it, or it would count as zero.";
    else if (!keys[k].empty())
      header.unused.push_back(name);
  }
  return header;
}
} // namespace

bool is_plain_unit(const std::string_view text, const unsigned int strain)
{
  const std::string unit = fold(text);
  const auto parts = words(unit, "[]()/");
  if (strain < 3)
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
