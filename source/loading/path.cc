#include "base/limits.h"
#include "base/loads.h"
#include "base/strings.h"
#include "loading/load_source.h"
#include "parameters/parameter_store.h"

namespace cswp::internal
{
namespace
{
class EqualSteps : public LoadSource
{
public:
  EqualSteps(const Load &target, const std::uint64_t n_steps) : target(target), n_steps(n_steps) {}

  std::uint64_t size() const override { return n_steps + 1; }
  Load next() override
  {
    return target.scaled(static_cast<double>(step++) / static_cast<double>(n_steps));
  }

private:
  Load target;
  std::uint64_t n_steps;
  std::uint64_t step = 0;
};

/// The entries of a list, with nothing for each that is 'free'.
std::vector<std::optional<double>> numbers_or_free(const Parameters &parameters,
                                                   const std::string &key, const std::size_t n,
                                                   const std::string &wanted)
{
  const std::string text = parameters.text(key);
  const auto entries = list_entries(text);
  if (entries.size() != n)
    parameters.refuse(key, "give " + wanted +
                             ", with decimal points and commas between them; found " +
                             std::to_string(entries.size()) + ".");
  std::vector<std::optional<double>> values;
  for (const std::string_view entry : entries)
    if (!values.emplace_back(to_number(entry)) && fold(entry) != "free")
      parameters.refuse(key, excerpt(entry) +
                               " is neither a finite number nor 'free'. Write a number or 'free'.");
  return values;
}

/// Reads the loads from @p first on, of which each has its value in @p key or, where that is free,
/// its conjugate among @p conjugates. Else a conjugate must have its value at rest.
void read_pairs(const Parameters &parameters, const LoadList &list, const unsigned int first,
                const std::string &key, const std::vector<std::optional<double>> &values,
                const std::string &conjugate_key, const double at_rest,
                std::vector<Prescribed> &components)
{
  const std::vector<double> conjugates = parameters.has(conjugate_key)
                                           ? read_numbers(parameters, conjugate_key, values.size())
                                           : std::vector(values.size(), at_rest);
  for (unsigned int k = 0; k < values.size(); ++k) {
    if (values[k] && conjugates[k] != at_rest)
      parameters.refuse(conjugate_key, list[first + k].conjugate + " cannot be prescribed while " +
                                         list[first + k].name +
                                         " is prescribed. Write 'free' as entry " +
                                         std::to_string(k + 1) + " of " + key + ", or " +
                                         to_text(at_rest) + " here.");
    components[first + k] = {values[k].value_or(conjugates[k]), !values[k]};
    if (const auto fault = list.fault(first + k, components[first + k]))
      parameters.refuse(conjugate_key, *fault);
  }
}
} // namespace

void declare_path(Parameters &parameters)
{
  parameters.declare_text("Strain",
                          "eps1, eps2, eps3: the two shear strains and the axial strain. An entry "
                          "'free' is unknown, and its Force is prescribed.",
                          "0, 0, 0");
  parameters.declare_text(
    "Curvature",
    "kappa1, kappa2, kappa3: the two bending curvatures and the twist, in radians per unit length. "
    "An entry 'free' is unknown, and its Moment is prescribed.",
    "0, 0, 0");
  parameters.declare_numbers(
    "Force",
    "n1, n2, n3: the two shear forces and the axial force. An entry applies where Strain is free.",
    Parameters::Range::any, {0, 0, 0});
  parameters.declare_numbers(
    "Moment",
    "m1, m2, m3: the two bending moments and the torque. An entry applies where Curvature is free.",
    Parameters::Range::any, {0, 0, 0});
  parameters.declare_text(
    "Pressure", "One pressure for each chamber in Geometry/Chambers. A positive pressure pushes on "
                "the walls. An entry 'free' is unknown, and its Volume ratio is prescribed.");
  parameters.declare_numbers(
    "Volume ratio", "The volume of each chamber divided by its unloaded volume. An entry applies "
                    "where Pressure is free. The default is 1, which models a sealed liquid.");
  parameters.declare_number("Temperature",
                            "The temperature change from the stress-free state, for materials with "
                            "an Expansion. It can also represent swelling, growth or activation.");
  parameters.declare_integer("Steps",
                             "The number of states that are reported after the unloaded state. "
                             "With Method = auto the results do not depend on this number.",
                             1, limits::n_path_steps, 1);
}

Load path_target(const Parameters &parameters, const LoadList &list)
{
  std::vector<Prescribed> components(list.size());
  read_pairs(parameters, list, 0, "Strain", numbers_or_free(parameters, "Strain", 3, "3 entries"),
             "Force", 0, components);
  read_pairs(parameters, list, 3, "Curvature",
             numbers_or_free(parameters, "Curvature", 3, "3 entries"), "Moment", 0, components);

  const unsigned int n = list.n_chambers();
  if (parameters.has("Pressure"))
    read_pairs(
      parameters, list, n_beam_strains, "Pressure",
      numbers_or_free(
        parameters, "Pressure", n,
        count_of(n, "value") +
          ", one for each chamber (Geometry/Chambers defines which holes have their own pressure)"),
      "Volume ratio", 1, components);
  else if (parameters.has("Volume ratio"))
    parameters.refuse("Volume ratio", "a volume ratio applies only where the pressure is unknown. "
                                      "Add 'set Pressure = free', with an entry for each chamber.");

  const double temperature = parameters.has("Temperature") ? parameters.number("Temperature") : 0;
  if (list.has_temperature()) {
    components.back().value = temperature;
    if (const auto fault = list.fault(list.size() - 1, components.back()))
      parameters.refuse("Temperature", *fault);
  } else if (temperature != 0)
    parameters.refuse("Temperature", "no material of the section expands, so the temperature would "
                                     "have no effect. Give a material an Expansion.");
  return list.make_load(components);
}

std::unique_ptr<LoadSource> make_path(const Parameters &parameters, const LoadList &list)
{
  return std::make_unique<EqualSteps>(path_target(parameters, list), parameters.integer("Steps"));
}
} // namespace cswp::internal
