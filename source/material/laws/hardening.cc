#include "material/laws/hardening.h"

#include "base/strings.h"

#include <cmath>

namespace cswp::internal
{
namespace
{
/// Such as "entry 3, 250, is below entry 2, 260".
std::string compare(const std::vector<double> &values, const std::size_t k,
                    const std::string &relation)
{
  return "entry " + std::to_string(k + 1) + ", " + to_text(values[k]) + ", is " + relation +
         " entry " + std::to_string(k) + ", " + to_text(values[k - 1]);
}

std::vector<double> read_strains(const Parameters &parameters, const std::size_t n)
{
  if (!parameters.has("Plastic strain") && n > 1)
    parameters.refuse(
      "Yield stress",
      "the list has " + std::to_string(n) +
        " values. Give one value, with a decimal point, or as many values in Plastic strain.");
  if (!parameters.has("Plastic strain"))
    return {0};

  std::vector<double> strains = parameters.numbers("Plastic strain");
  if (strains.size() != n)
    parameters.refuse("Plastic strain", "give as many entries as Yield stress has, " +
                                          std::to_string(n) + "; found " +
                                          std::to_string(strains.size()) + ".");
  for (std::size_t k = 1; k < n; ++k)
    if (strains[k] <= strains[k - 1])
      parameters.refuse("Plastic strain",
                        "the table is out of order: " + compare(strains, k, "not above") +
                          ". Sort it by increasing plastic strain, with no value repeated.");
  if (strains[0] != 0)
    parameters.refuse("Plastic strain",
                      "the table must start at 0, where the material first yields. If these are "
                      "total strains, subtract each stress divided by Young's modulus.");
  return strains;
}
} // namespace

void Hardening::declare_parameters(Parameters &parameters)
{
  parameters.declare_numbers("Yield stress",
                             "The true stress of a tension test: one value, or one per Plastic "
                             "strain. It is linear between entries and constant after the last.",
                             Parameters::Range::positive);
  parameters.declare_numbers(
    "Plastic strain", "The logarithmic plastic strain of each Yield stress, ascending from 0.",
    Parameters::Range::non_negative);
  parameters.declare_number(
    "Isotropic hardening",
    "The slope of uniaxial stress against plastic strain by which the yield surface grows. It adds "
    "to a list. For a slope Et against total strain, give E Et / (E - Et).",
    Parameters::Range::non_negative, 0.);
}

Hardening::Hardening(const Parameters &parameters)
{
  const std::vector<double> stresses = parameters.numbers("Yield stress");
  if (stresses.empty())
    parameters.refuse("Yield stress",
                      "it is empty. Give the stress at which a tension test first yields.");
  const std::vector<double> strains = read_strains(parameters, stresses.size());
  const double slope = parameters.number("Isotropic hardening");
  intervals = {{0, stresses[0], slope, 0}};
  for (std::size_t k = 1; k < stresses.size(); ++k) {
    if (stresses[k] < stresses[k - 1])
      parameters.refuse(
        "Yield stress",
        "the table falls: " + compare(stresses, k, "below") +
          ". With softening, results would depend on the mesh. Give true stresses, not engineering "
          "stresses, and remove an upper yield point and all points after necking.");
    intervals.back().slope += (stresses[k] - stresses[k - 1]) / (strains[k] - strains[k - 1]);
    if (!std::isfinite(intervals.back().slope))
      parameters.refuse("Plastic strain",
                        compare(strains, k, "too close to") + ". Remove one of them.");
    intervals.push_back({strains[k], stresses[k] + slope * strains[k], slope,
                         energy_at(intervals.back(), strains[k])});
  }
}
} // namespace cswp::internal
