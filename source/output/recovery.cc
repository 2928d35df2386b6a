#include "output/recovery.h"

#include "base/algebra.h"
#include "base/loads.h"
#include "base/strings.h"

namespace cswp::internal
{
namespace
{
constexpr std::size_t most_rows = 40;

double least_factor(const RegionExtremes &one)
{
  return one.failure ? std::min(one.failure->max_stress.value, one.failure->tsai_wu.value)
                     : HUGE_VAL;
}

template <typename Size>
const RegionExtremes &least_by(const std::vector<RegionExtremes> &regions, const Size &size)
{
  return *std::min_element(
    regions.begin(), regions.end(),
    [&](const RegionExtremes &a, const RegionExtremes &b) { return size(a) < size(b); });
}

const RegionExtremes &most_stressed(const std::vector<RegionExtremes> &regions)
{
  return least_by(regions, [](const RegionExtremes &one) { return -one.von_mises.value; });
}

/// Null if nothing fails.
const RegionExtremes *first_to_fail(const std::vector<RegionExtremes> &regions,
                                    PlacedValue FailureFactors::*const criterion)
{
  const auto factor = [&](const RegionExtremes &one) {
    return one.failure ? (*one.failure.*criterion).value : HUGE_VAL;
  };
  const RegionExtremes &first = least_by(regions, factor);
  return std::isfinite(factor(first)) ? &first : nullptr;
}

/// Up to #most_rows of them, in their order: those nearest to failure, and then the most stressed.
std::vector<const RegionExtremes *> most_telling(const std::vector<RegionExtremes> &regions)
{
  std::vector<const RegionExtremes *> shown;
  for (const RegionExtremes &one : regions)
    shown.push_back(&one);
  std::stable_sort(shown.begin(), shown.end(),
                   [](const RegionExtremes *const a, const RegionExtremes *const b) {
                     return std::pair(least_factor(*a), -a->von_mises.value) <
                            std::pair(least_factor(*b), -b->von_mises.value);
                   });
  shown.resize(std::min(shown.size(), most_rows));
  std::sort(shown.begin(), shown.end());
  return shown;
}

std::string label(const Region &region)
{
  const std::string &text = region.description;
  const std::size_t colon = text.find("': ");
  const std::size_t comma = text.rfind(", ");
  // From "region '2': skin, orthotropic".
  return colon == std::string::npos
           ? text
           : text.substr(0, colon + 1) + (comma != std::string::npos && comma > colon
                                            ? " (" + text.substr(colon + 3, comma - colon - 3) + ")"
                                            : "");
}
} // namespace

std::string component_name(const unsigned int v)
{
  return std::to_string(10 * voigt_pair[v][0] + voigt_pair[v][1] + 11);
}

std::string mode_name(const FailureFactors &failure)
{
  return (failure.component >= 3   ? "shear "
          : failure.is_compressive ? "compression "
                                   : "tension ") +
         component_name(failure.component);
}

Recovery::Recovery(const Section &section, const Resultants &resultants,
                   const std::vector<Point2> &places)
  : properties(section.properties()), resultants(resultants),
    regions(section.recover_extremes(resultants))
{
  for (const Point2 place : places)
    points.push_back(
      {place, section.region_at(place).value().number, section.recover(resultants, place).value()});
}

std::string Recovery::loads_text() const
{
  const LoadList list;
  std::vector<std::string> parts;
  for (unsigned int i = 0; i < n_beam_strains; ++i)
    if (resultants[i] != 0)
      parts.push_back(list[i].conjugate + " = " + to_text(resultants[i], 6));
  return join(parts) + " " + about_reference(properties);
}

std::vector<std::string> Recovery::findings() const
{
  const auto where = [&](const RegionExtremes &one, const PlacedValue &at) {
    return "at (" + place_text(at.place, properties) + ")" +
           (regions.size() > 1 ? " in " + label(one.region) : "") +
           (at.fiber_angle ? ", with fibers at " +
                               to_text(std::round(100 * *at.fiber_angle) / 100 + 0., 5) + " degrees"
                           : "");
  };
  const RegionExtremes &top = most_stressed(regions);
  std::vector<std::string> result = {
    "The recovery under " + loads_text() + " gives a von Mises stress of up to " +
    to_text(top.von_mises.value, 5) + ", " + where(top, top.von_mises) + "."};
  if (const RegionExtremes *const first = first_to_fail(regions, &FailureFactors::tsai_wu))
    result.push_back("By Tsai-Wu, the first failure is at " +
                     to_text(first->failure->tsai_wu.value, 4) + " times these loads, " +
                     where(*first, first->failure->tsai_wu) + ".");
  if (const RegionExtremes *const first = first_to_fail(regions, &FailureFactors::max_stress))
    result.push_back("By maximum stress, the first failure is at " +
                     to_text(first->failure->max_stress.value, 4) + " times these loads, in " +
                     mode_name(*first->failure) + ", " + where(*first, first->failure->max_stress) +
                     ".");
  return result;
}

std::string Recovery::eccentricity() const
{
  const auto arm = [&](const Point2 center) {
    const Point2 offset = properties.reference_point - center;
    return norm(offset) > 1e-4 * std::sqrt(properties.area) ? offset : Point2();
  };
  const Point2 shear = {resultants.n[0], resultants.n[1]};
  const double torque = cross(arm(properties.shear_center), shear);
  const double bending = norm(arm(properties.tension_center)) * std::abs(resultants.n[2]);
  std::vector<std::string> parts;
  if (std::abs(torque) > 1e-4 * std::sqrt(properties.area) * norm(shear))
    parts.push_back("a torque of " + to_text(torque, 4) + " about the shear center (" +
                    place_text(properties.shear_center, properties) + ")");
  if (bending > 0)
    parts.push_back("a bending moment of " + to_text(bending, 4) + " about the tension center (" +
                    place_text(properties.tension_center, properties) + ")");
  return parts.empty()
           ? ""
           : "Recovery's forces act at the reference point, which adds " + join(parts, " and ") +
               ". If this is not intended, move Geometry/Reference point to that center.";
}

std::vector<std::string> Recovery::doubts() const
{
  std::vector<std::string> result;
  std::vector<PlacedValue> decisive = {most_stressed(regions).von_mises};
  for (PlacedValue FailureFactors::*const criterion :
       {&FailureFactors::tsai_wu, &FailureFactors::max_stress})
    if (const RegionExtremes *const first = first_to_fail(regions, criterion))
      decisive.push_back(*first->failure.*criterion);
  if (const auto sharp =
        std::find_if(decisive.begin(), decisive.end(),
                     [](const PlacedValue &one) { return one.is_at_inner_corner; });
      sharp != decisive.end())
    result.push_back("The recovered stress peaks at the sharp inner corner (" +
                     place_text(sharp->place, properties) +
                     "), where it grows without bound as the cells shrink. Give the corner its "
                     "real radius, or read the stress at Points near the corner.");

  const auto is_unchecked = [](const RegionExtremes &one) { return !one.failure; };
  const auto n_unchecked = std::count_if(regions.begin(), regions.end(), is_unchecked);
  if (n_unchecked > 0 && static_cast<std::size_t>(n_unchecked) < regions.size())
    result.push_back("Failure was not checked in " + count_of(n_unchecked, "region") +
                     " without strengths, such as " +
                     label(std::find_if(regions.begin(), regions.end(), is_unchecked)->region) +
                     ".");
  return result;
}

std::vector<std::pair<std::string, TextRows>> Recovery::tables() const
{
  const auto stress = [resolution = 1e-4 * most_stressed(regions).von_mises.value + 1e-300](
                        const double value) { return rounded(value, resolution); };
  const auto place = [&](const Point2 point) { return "(" + place_text(point, properties) + ")"; };
  const std::vector<const RegionExtremes *> shown = most_telling(regions);

  TextRows at_points = {{"Point", "Region"}};
  TextRows ranges = {{"Region"}};
  for (unsigned int v = 0; v < 6; ++v)
    for (TextRows *const rows : {&at_points, &ranges})
      (*rows)[0].push_back("s" + component_name(v));
  at_points[0].emplace_back("von Mises");
  ranges[0].insert(ranges[0].end(), {"von Mises", "at"});
  for (std::size_t k = 0; k < std::min(points.size(), most_rows); ++k) {
    at_points.push_back({place(points[k].place), std::to_string(points[k].region)});
    for (const double value : points[k].stress.cauchy)
      at_points.back().push_back(stress(value));
    at_points.back().push_back(stress(points[k].stress.von_mises));
  }

  TextRows factors = {{"Region", "Tsai-Wu", "at", "Max stress", "at", "in"}};
  for (const RegionExtremes *const one : shown) {
    const std::string name = name_or_number(one->region);
    for (const bool is_high : {false, true}) {
      ranges.push_back({name + (is_high ? " max" : " min")});
      for (const PlacedValue &value : is_high ? one->highest : one->lowest)
        ranges.back().push_back(stress(value.value));
      ranges.back().insert(ranges.back().end(), {is_high ? stress(one->von_mises.value) : "",
                                                 is_high ? place(one->von_mises.place) : ""});
    }
    if (const std::optional<FailureFactors> &f = one->failure; std::isfinite(least_factor(*one)))
      factors.push_back({name,
                         std::isfinite(f->tsai_wu.value) ? to_text(f->tsai_wu.value, 4) : "never",
                         place(f->tsai_wu.place), to_text(f->max_stress.value, 4),
                         place(f->max_stress.place), mode_name(*f)});
  }

  const std::string some = shown.size() < regions.size()
                             ? ", in the " + std::to_string(most_rows) + " most critical regions"
                             : "";
  std::vector<std::pair<std::string, TextRows>> result;
  if (factors.size() > 1)
    result.emplace_back("Load factors at which each region fails" + some + " (strength.csv)",
                        factors);
  if (!points.empty())
    result.emplace_back(std::string("Stresses at the ") +
                          (points.size() > most_rows ? "first " : "") +
                          "points, in the section's axes (recovery.csv)",
                        at_points);
  result.emplace_back(
    "Extreme stresses, in the material axes" +
      std::string(regions[0].von_mises.fiber_angle ? ", with 1 along the fibers" : "") + some +
      " (recovery_extremes.csv has all locations)",
    ranges);
  return result;
}
} // namespace cswp::internal
