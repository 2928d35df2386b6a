#include "base/loads.h"

#include "base/assertions.h"
#include "base/strings.h"

namespace cswp::internal
{
const std::vector<LoadComponent> &load_components()
{
  static const std::vector<LoadComponent> components = {
    {"eps1", "n1"},         {"eps2", "n2"},         {"eps3", "n3"},
    {"kappa1", "m1", true}, {"kappa2", "m2", true}, {"kappa3", "m3", true}};
  return components;
}

Load make_load(const std::vector<Prescribed> &components)
{
  AssertDimension(components.size(), load_components().size());
  BeamStrains strains;
  for (unsigned int i = 0; i < n_beam_strains; ++i)
    strains[i] = components[i].value;
  Load load(strains);
  for (unsigned int i = 0; i < n_beam_strains; ++i)
    if (components[i].is_conjugate)
      load.prescribe(static_cast<Resultant>(i), components[i].value);
  return load;
}

std::string describe_load(const Load &load, const BeamStrains &strains,
                          const Resultants &resultants)
{
  std::vector<std::string> parts;
  for (unsigned int i = 0; i < load_components().size(); ++i)
    if (const LoadComponent &component = load_components()[i]; load.value(i) != 0)
      parts.push_back(load.is_free(i) ? component.conjugate + " = " + to_text(resultants[i], 5)
                                      : component.name + " = " + to_text(strains[i], 5));
  return parts.empty() ? "zero load" : join(parts);
}
} // namespace cswp::internal
