#include "loading/table_units.h"

#include "base/strings.h"

#include <algorithm>
#include <map>
#include <set>

namespace cswp::internal
{
namespace
{
using Words = std::vector<std::string>;

/// With plain signs, and with blanks between the factors but none before an exponent.
std::string normalized(const std::string_view unit)
{
  std::string text(unit);
  const std::vector<std::pair<std::string, std::string>> replacements = {
    {"\u207B", "-"}, {"\u00B9", "1"}, {"\u2212", "-"}, {"\u2013", "-"}, {"\u2014", "-"},
    {"\u2011", "-"}, {"\u03BC", "u"}, {"\u00B5", "u"}, {"n/a", ""},     {"**", ""},
    {"^", ""},       {"\\cdot", " "}, {"\u00B7", " "}, {"\u22C5", " "}, {"*", " "},
    {"/", " / "},    {"[", " "},      {"]", " "},      {"(", " "},      {")", " "},
    {"{", ""},       {"}", ""},       {"$", ""},       {"_", " "},      {"  ", " "},
    {" -1", "-1"}};
  for (const auto &[from, to] : replacements)
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos;
         at += from == "  " ? 0 : to.size())
      text.replace(at, from.size(), to);
  return text;
}

/// Whether it is a word that describes a column and says nothing of its size.
bool is_idle(const std::string_view word)
{
  const std::set<std::string> idle = {"1",     "unit",    "no",        "axial", "shear", "bending",
                                      "twist", "torsion", "curvature", "about", "along"};
  return idle.count(lower_case(word)) > 0 || word == "X1" || word == "X2" || word == "X3";
}

/// The factors of a unit, above and below the line. A number other than 1 is a factor too.
struct Fraction
{
  explicit Fraction(const std::string_view unit)
  {
    const std::string text = normalized(unit);
    bool is_below = false;
    for (std::string_view token : words(text)) {
      if (token == "/" || lower_case(token) == "per") {
        is_below = true;
        continue;
      }
      const bool is_inverse = token.size() > 2 && token.substr(token.size() - 2) == "-1";
      token.remove_suffix(is_inverse ? 2 : 0);
      // Split units such as N-m and rad.m-1. A number stays whole.
      const bool has_digit = token.find_first_of("0123456789") != std::string_view::npos;
      const std::vector<std::string_view> factors = words(token, has_digit ? "" : "-.");
      for (const std::string_view &factor : factors)
        if (!is_idle(factor))
          (is_below != (is_inverse && &factor == &factors.back()) ? below : above)
            .emplace_back(factor);
    }
  }

  Words above;
  Words below;
};

/// Whether it is a number, a share, or an angle.
bool scales(const std::string &factor)
{
  const std::string word = lower_case(factor);
  for (const char *const part :
       {"deg", "rad", "gon", "rev", "turn", "percent", "ppm", "%", "\u2030", "\u00B0", "\u00BA"})
    if (word.find(part) != std::string::npos)
      return true;
  return word.find_first_of("0123456789") != std::string::npos || word == "milli" ||
         word == "micro" || word.rfind("thousand", 0) == 0;
}

/// Whether a load keeps its numbers. A length that it is per may be any, since we do not know the
/// section's.
bool keeps_numbers(Fraction &unit, const LoadComponent &load)
{
  const std::set<std::string> ones = {"rad",   "radian", "radians",       "strain",
                                      "ratio", "none",   "dimensionless", "unitless"};
  unit.above.erase(
    std::remove_if(unit.above.begin(), unit.above.end(),
                   [&](const std::string &word) { return ones.count(lower_case(word)) > 0; }),
    unit.above.end());
  if (load.kind != LoadComponent::Kind::curvature)
    return unit.above.size() == unit.below.size() &&
           lower_case(join(unit.above)) == lower_case(join(unit.below));
  // Handle a unit such as radm-1.
  if (unit.below.size() == 1 && unit.below[0].size() > 3 && unit.below[0].rfind("rad", 0) == 0)
    unit.below[0].erase(0, 3);
  return unit.above.empty() && std::none_of(unit.below.begin(), unit.below.end(), scales);
}

/// The unit of force that @p factor starts with, as kNm does with kN; or nothing.
std::string leading_force(const std::string &factor)
{
  const std::map<std::string, std::string> spelled_out = {
    {"newton", "N"}, {"newtons", "N"}, {"kilonewton", "kN"}, {"kilonewtons", "kN"}};
  if (const auto entry = spelled_out.find(lower_case(factor)); entry != spelled_out.end())
    return entry->second;
  for (const char *const force :
       {"tonf", "tf", "N", "kN", "KN", "MN", "GN", "daN", "mN", "uN", "lbf", "lb", "kip", "kgf"})
    if (std::string name = force; factor.rfind(name, 0) == 0 && factor.size() <= name.size() + 2)
      return name;
  return "";
}
} // namespace

bool TableUnits::mentions_scale(const std::string_view text)
{
  const std::string lower = lower_case(text);
  for (const char *const part : {"in %", "[%]", "(%)", "percent", "microstrain", "mm/m]", "degree",
                                 "deg/", "\u00B0/", "mrad"})
    if (lower.find(part) != std::string::npos)
      return true;
  return false;
}

bool TableUnits::names_force(const std::string_view text)
{
  const Fraction unit(text);
  return !unit.above.empty() &&
         !leading_force(unit.above[unit.above[0] == "in" && unit.above.size() > 1 ? 1 : 0]).empty();
}

std::optional<std::string> TableUnits::add_pressure(const std::string &unit)
{
  if (unit.find_first_of("0123456789%") == 0)
    return "has a unit with a factor, which is not applied. Give pressures in the unit of the "
           "moduli.";
  if (!unit.empty() && !pressure.empty() && unit != pressure)
    return "is in " + excerpt(unit) + ", but an earlier column is in " + excerpt(pressure) +
           ", and no unit is converted. Give all pressures in the unit of the moduli.";
  pressure = unit.empty() ? pressure : unit;
  return {};
}

std::optional<std::string> TableUnits::add(const std::string_view text, const LoadComponent &load,
                                           const bool is_conjugate)
{
  Fraction unit(text);
  if (load.kind == LoadComponent::Kind::pressure && is_conjugate)
    return keeps_numbers(unit, load)
             ? std::nullopt
             : std::optional<std::string>(
                 "has a unit that is not converted. Give volumes as plain ratios.");
  const bool is_strain =
    load.kind == LoadComponent::Kind::strain || load.kind == LoadComponent::Kind::curvature;
  if (is_strain && !is_conjugate && !keeps_numbers(unit, load))
    return "has a unit that is not converted. Give strains as plain ratios and curvatures in "
           "radians per unit length.";
  if (load.kind == LoadComponent::Kind::temperature)
    return {};
  if (load.kind == LoadComponent::Kind::pressure)
    return add_pressure(join(unit.above, " ") +
                        (unit.below.empty() ? "" : "/" + join(unit.below, " ")));
  const auto is_factor = [](const std::string &word) {
    return word.find_first_of("0123456789%") != std::string::npos;
  };
  if (is_conjugate && (std::any_of(unit.above.begin(), unit.above.end(), is_factor) ||
                       std::any_of(unit.below.begin(), unit.below.end(), is_factor)))
    return "has a unit with a factor, which is not applied. Give forces and moments in the units "
           "of the section and its moduli.";

  const std::set<std::string> lengths = {"m", "mm", "cm", "dm", "km", "um", "in", "ft"};
  std::optional<std::string> clash;
  const auto compare = [&clash](std::string &first, const std::string &next) {
    if (!first.empty() && first != next)
      clash =
        "has " + next + " in its unit, but an earlier column has " + first +
        ", and no unit is converted. Give all columns in the units of the section and its moduli.";
    first = next;
  };
  for (const std::string &factor : is_conjugate                                  ? unit.above
                                   : load.kind == LoadComponent::Kind::curvature ? unit.below
                                                                                 : Words()) {
    const std::string own_force = is_conjugate ? leading_force(factor) : "";
    if (!own_force.empty())
      compare(force, own_force == "KN" ? "kN" : own_force == "lb" ? "lbf" : own_force);
    if (const std::string rest = factor.substr(own_force.size()); lengths.count(rest) > 0)
      compare(length, rest);
  }
  return clash;
}
} // namespace cswp::internal
