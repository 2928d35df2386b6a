#include "app/studies/buckling_request.h"

#include "base/limits.h"
#include "base/strings.h"

#include <cmath>

namespace cswp::internal
{
namespace
{
void declare_buckling(Parameters &parameters)
{
  parameters.declare_numbers("Half-wavelengths",
                             "The lengths to check, along the unloaded beam. Without twist, each "
                             "is a simply supported span.",
                             Parameters::Range::positive);
  parameters.declare_number("Longest",
                            "The end of a logarithmically spaced range, in place of "
                            "Half-wavelengths. Without twist, give the length between supports.",
                            Parameters::Range::positive);
  parameters.declare_number("Shortest",
                            "The start of the range. The default is three times the thinnest "
                            "wall's thickness, or a tenth of Longest if that is less.",
                            Parameters::Range::positive);
  parameters.declare_integer("Count", "The number of lengths in the range. Default 40.", 2,
                             limits::n_half_wavelengths);
}
} // namespace

Declaration buckling_declaration()
{
  Declaration declaration = {"Buckling",
                             "Buckling in waves along the beam: local, distortional and global. It "
                             "is off unless Half-wavelengths or Longest is given.",
                             declare_buckling};
  declaration.is_optional = true;
  return declaration;
}

bool asks_for_buckling(Input &input)
{
  if (input.named("Buckling").empty())
    return false;
  const Parameters &parameters = *input.named("Buckling")[0].second;
  for (const std::string key : {"Longest", "Shortest", "Count"})
    if (parameters.has(key) && parameters.has("Half-wavelengths"))
      parameters.refuse(
        key,
        "this key belongs to a range, but Half-wavelengths gives a list. Remove one of the two.");
    else if (parameters.has(key) && !parameters.has("Longest"))
      parameters.refuse(key, "the range has no end. Give Longest too, such as the beam's length.");
  const bool is_on = parameters.has("Half-wavelengths") || parameters.has("Longest");
  if (is_on && !input["Solver"].flag("Warping"))
    input["Solver"].refuse("Warping", "buckling along the beam needs a section that warps. Remove "
                                      "this line, or subsection Buckling.");
  return is_on;
}

std::vector<double> read_half_wavelengths(Input &input, const Section &section)
{
  Parameters &parameters = *input.named("Buckling")[0].second;
  const auto checked = [&](const std::string &key, const double length) {
    if (const std::optional<std::string> fault = section.half_wavelength_error(length))
      parameters.refuse(key, *fault);
    return length;
  };
  std::vector<double> lengths;
  if (parameters.has("Half-wavelengths")) {
    for (const double length : parameters.numbers("Half-wavelengths"))
      lengths.push_back(checked("Half-wavelengths", length));
    if (lengths.empty() || lengths.size() > limits::n_half_wavelengths)
      parameters.refuse("Half-wavelengths",
                        "give 1 to " + std::to_string(limits::n_half_wavelengths) + " lengths.");
    return lengths;
  }
  const double longest = checked("Longest", parameters.number("Longest"));
  if (!parameters.has("Shortest"))
    parameters.store().record("Shortest",
                              to_text(std::min(3 * section.wall_thickness(), longest / 10), 2));
  if (!parameters.has("Count"))
    parameters.store().record("Count", "40");
  const double shortest = checked("Shortest", parameters.number("Shortest"));
  if (shortest >= longest)
    parameters.refuse("Shortest", "it is not below Longest = " + to_text(longest) +
                                    ". Lower it, or give one length as Half-wavelengths.");
  const std::int64_t last = parameters.integer("Count") - 1;
  for (std::int64_t k = 0; k < last; ++k)
    lengths.push_back(
      shortest * std::pow(longest / shortest, static_cast<double>(k) / static_cast<double>(last)));
  lengths.push_back(longest);
  return lengths;
}
} // namespace cswp::internal
