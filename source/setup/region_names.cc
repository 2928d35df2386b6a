#include "setup/region_names.h"

#include "base/strings.h"

namespace cswp::internal
{
namespace
{
struct Matches
{
  std::vector<std::size_t> regions;
  bool is_clear = false;
  bool is_loose = false; ///< Whether the names differ by more than letter case.
};

/// A dash before a digit may be a separator, as in layer-1, or the sign of a ply's angle.
std::size_t count_minus_signs(const std::string_view name)
{
  std::size_t n = 0;
  for (std::size_t k = 1; k < name.size(); ++k)
    n += name[k - 1] == '-' && name[k] >= '0' && name[k] <= '9' ? 1 : 0;
  return n;
}

std::string without_signs(const std::string_view name)
{
  std::string result = fold(name);
  result.erase(std::remove(result.begin(), result.end(), '+'), result.end());
  return result;
}

/// Finds regions by exact name, else by number, else by name in any letter case, else by name in
/// any spelling.
Matches find_regions(const std::vector<RegionPieces> &regions, const std::string_view text)
{
  const auto by_name = [text](const std::function<std::string(std::string_view)> &spell) {
    return [spell, wanted = spell(text)](const RegionPieces &r) {
      return (!r.name.empty() && spell(r.name) == wanted) ||
             (!r.qualified_name.empty() && spell(r.qualified_name) == wanted);
    };
  };
  const std::array<std::function<bool(const RegionPieces &)>, 4> tests = {
    by_name([](const std::string_view name) { return std::string(name); }),
    [number = to_integer(text)](const RegionPieces &r) { return number && r.number == number; },
    by_name(lower_case), by_name(fold)};
  for (const auto &test : tests) {
    Matches matches;
    for (std::size_t k = 0; k < regions.size(); ++k)
      if (test(regions[k]))
        matches.regions.push_back(k);
    // Regions that have the very same name go together.
    matches.is_clear = matches.regions.size() == 1 || &test == tests.data();
    matches.is_loose = &test == &tests.back();
    // Ply45 must not find Ply-45 where there is a Ply+45.
    if (matches.is_clear && matches.is_loose &&
        count_minus_signs(regions[matches.regions[0]].name) != count_minus_signs(text))
      for (std::size_t k = 0; k < regions.size(); ++k)
        if (!test(regions[k]) && by_name(without_signs)(regions[k])) {
          matches.regions.push_back(k);
          matches.is_clear = false;
        }
    if (!matches.regions.empty())
      return matches;
  }
  return {};
}

void remark_on(const Matches &matches, const std::string_view text, const Geometry &geometry,
               Remarks &remarks)
{
  if (!matches.is_clear || !matches.is_loose)
    return;
  const std::string &name = geometry.regions[matches.regions[0]].name;
  const std::string remark =
    excerpt(text) + " is treated as the region " + excerpt(name) + " of " + geometry.source;
  if (count_minus_signs(name) != count_minus_signs(text))
    remarks.warnings.push_back(
      remark +
      ", though their signs differ. If that is intended, spell the name as the file does.");
  else
    remarks.notes.push_back(remark + ".");
}
} // namespace

std::vector<std::size_t> claimed_regions(const Geometry &geometry, const std::string &name,
                                         const Parameters &parameters, Remarks &remarks)
{
  const bool is_listed = parameters.has("Regions");
  const std::string text = is_listed ? parameters.text("Regions") : name;
  if (const Matches whole = find_regions(geometry.regions, text); whole.is_clear) {
    remark_on(whole, text, geometry, remarks);
    return whole.regions;
  }
  std::vector<std::size_t> result;
  for (const std::string_view entry :
       is_listed ? list_entries(text) : std::vector<std::string_view>{text}) {
    const Matches matches = find_regions(geometry.regions, unquote(entry));
    result.insert(result.end(), matches.regions.begin(), matches.regions.end());
    remark_on(matches, unquote(entry), geometry, remarks);
    if (matches.is_clear)
      continue;
    std::vector<std::string> labels;
    for (const std::size_t k : matches.regions)
      labels.push_back(excerpt(geometry.regions[k].label()));
    if (!labels.empty())
      parameters.refuse("Regions", excerpt(entry) + " may mean any of the regions " + join(labels) +
                                     " of " + geometry.source + ". Spell the name exactly.");
    for (std::size_t k = 0; k < geometry.regions.size() && k < 50; ++k)
      labels.push_back(geometry.regions[k].label());
    parameters.refuse(
      "Regions", geometry.source + " has no region " + excerpt(entry) +
                   ". Name the material's regions with 'set Regions = ...'; the regions are: " +
                   join(labels) + ".");
  }
  return result;
}
} // namespace cswp::internal
