#include "base/loads.h"

#include <cswp/base/errors.h>

#include "base/assertions.h"
#include "base/strings.h"

#include <cmath>

namespace cswp::internal
{
using Kind = LoadComponent::Kind;

LoadList::LoadList(const unsigned int n_chambers,
                   const std::optional<TemperatureRange> temperatures)
  : temperatures(temperatures)
{
  const auto add = [this](const std::string &name, const std::string &conjugate, const Kind kind,
                          const unsigned int n) {
    for (unsigned int k = 1; k <= n; ++k)
      components.push_back({name + std::to_string(k), conjugate + std::to_string(k), kind});
  };
  add("eps", "n", Kind::strain, 3);
  add("kappa", "m", Kind::curvature, 3);
  add("pressure", "volume_ratio", Kind::pressure, n_chambers);
  if (temperatures)
    components.push_back({"temperature", "", Kind::temperature});
}

Prescribed LoadList::prescribed(const Load &load, const unsigned int i) const
{
  if (i < n_beam_strains)
    return {load.value(i), load.is_free(i)};
  if (components[i].kind == Kind::temperature)
    return {load.temperature()};
  const std::optional<double> pressure = load.pressure(i - n_beam_strains);
  return {pressure ? *pressure : *load.volume_ratio(i - n_beam_strains), !pressure};
}

Load LoadList::make_load(const std::vector<Prescribed> &entries) const
{
  AssertDimension(entries.size(), size());
  BeamStrains strains;
  for (unsigned int i = 0; i < n_beam_strains; ++i)
    strains[i] = entries[i].value;
  Load load(strains);
  for (unsigned int i = 0; i < size(); ++i)
    if (const auto [value, is_conjugate] = entries[i]; components[i].kind == Kind::temperature)
      load.set_temperature(value);
    else if (components[i].kind == Kind::pressure && is_conjugate)
      load.set_volume_ratio(i - n_beam_strains, value);
    else if (components[i].kind == Kind::pressure)
      load.set_pressure(i - n_beam_strains, value);
    else if (is_conjugate)
      load.prescribe(static_cast<Resultant>(i), value);
  return load;
}

std::optional<std::string> LoadList::fault(const unsigned int i, const Prescribed entry) const
{
  if (components[i].kind == Kind::pressure && entry.is_conjugate && !(entry.value > 0))
    return "a volume ratio of " + to_text(entry.value) +
           " leaves no volume. Give a ratio above 0; the unloaded chamber has the ratio 1.";
  if (components[i].kind != Kind::temperature ||
      (entry.value > temperatures->lowest && entry.value < temperatures->highest))
    return {};
  return "at a temperature of " + to_text(entry.value) +
         " a stress-free stretch, 1 + Expansion x Temperature, is zero or less. Give a "
         "temperature " +
         (entry.value < 0 ? "above " + to_text(temperatures->lowest, 7)
                          : "below " + to_text(temperatures->highest, 7)) +
         ".";
}

void LoadList::check(const Load &load) const
{
  for (unsigned int i = 0; i < size(); ++i) {
    const Prescribed entry = prescribed(load, i);
    const std::string &name = entry.is_conjugate ? components[i].conjugate : components[i].name;
    if (!std::isfinite(entry.value))
      throw InputError("The prescribed " + name + " is not finite. Give a number.");
    if (const std::optional<std::string> reason = fault(i, entry))
      throw InputError("The prescribed " + name + " cannot be reached: " + *reason);
  }
  for (unsigned int k = n_chambers(); k < Load::max_chambers; ++k)
    if (load.pressure(k) != 0)
      throw InputError("The load acts on the chamber with the index " + std::to_string(k) +
                       ", but the section has " + count_of(n_chambers(), "chamber") +
                       ", counted from 0. Add chambers in Geometry/Chambers or Options::chambers.");
  if (!has_temperature() && load.temperature() != 0)
    throw InputError("The load has a temperature of " + to_text(load.temperature()) +
                     ", but no material expands. Give a material an Expansion.");
}

bool LoadList::is_driven(const Load &load, const unsigned int i) const
{
  return prescribed(load, i).value != prescribed(load.scaled(0), i).value;
}

bool LoadList::is_zero(const Load &load) const
{
  for (unsigned int i = 0; i < size(); ++i)
    if (is_driven(load, i))
      return false;
  return true;
}

double LoadList::value(const unsigned int i, const bool is_conjugate, const BeamStrains &strains,
                       const Resultants &resultants, const Actuation &actuation) const
{
  if (i < n_beam_strains)
    return is_conjugate ? resultants[i] : strains[i];
  if (components[i].kind == Kind::temperature)
    return actuation.temperature;
  return (is_conjugate ? actuation.volume_ratios : actuation.pressures)[i - n_beam_strains];
}

std::string LoadList::describe(const Load &load, const BeamStrains &strains,
                               const Resultants &resultants, const Actuation &actuation,
                               const Load &before) const
{
  std::vector<std::string> parts;
  for (unsigned int i = 0; i < size(); ++i)
    if (const bool is_conjugate = prescribed(load, i).is_conjugate;
        is_driven(load, i) || is_driven(before, i))
      parts.push_back((is_conjugate ? components[i].conjugate : components[i].name) + " = " +
                      to_text(value(i, is_conjugate, strains, resultants, actuation), 5));
  return parts.empty() ? "zero load" : join(parts);
}
} // namespace cswp::internal
