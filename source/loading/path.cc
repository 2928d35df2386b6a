
#include "base/limits.h"
#include "base/loads.h"
#include "base/strings.h"
#include "loading/load_source.h"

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
} // namespace

std::vector<double> read_numbers(const Parameters &parameters, const std::string &key,
                                 const std::size_t n)
{
  std::vector<double> values = parameters.numbers(key);
  if (values.size() != n)
    parameters.refuse(key, "give " + std::to_string(n) +
                             " numbers, with decimal points and commas between them; found " +
                             std::to_string(values.size()) + ".");
  return values;
}

void declare_path(Parameters &parameters)
{
  parameters.declare_text("Strain",
                          "eps1, eps2, eps3: two shears and the axial strain. An entry 'free' is "
                          "unknown, and its Force is prescribed.",
                          "0, 0, 0");
  parameters.declare_text("Curvature",
                          "kappa1, kappa2, kappa3: two curvatures and the twist, in radians per "
                          "unit length. An entry 'free' is unknown, and its Moment is prescribed.",
                          "0, 0, 0");
  parameters.declare_numbers("Force", "n1, n2, n3, where Strain is free.", Parameters::Range::any,
                             {0, 0, 0});
  parameters.declare_numbers("Moment", "m1, m2, m3, where Curvature is free.",
                             Parameters::Range::any, {0, 0, 0});
  parameters.declare_integer("Steps",
                             "How many states are reported after the unloaded one. With Method = "
                             "auto it does not change them.",
                             1, limits::n_path_steps, 1);
}

Load path_target(const Parameters &parameters)
{
  std::vector<Prescribed> components(load_components().size());
  for (const unsigned int first : {0, 3}) {
    const std::string strain_key = first == 0 ? "Strain" : "Curvature";
    const std::string resultant_key = first == 0 ? "Force" : "Moment";
    const std::string text = parameters.text(strain_key);
    const auto entries = list_entries(text);
    if (entries.size() != 3)
      parameters.refuse(strain_key,
                        "give 3 entries, with decimal points and commas between them; found " +
                          std::to_string(entries.size()) + ".");
    const std::vector<double> loads = read_numbers(parameters, resultant_key, 3);
    for (unsigned int k = 0; k < 3; ++k)
      if (fold(entries[k]) == "free")
        components[first + k] = {loads[k], true};
      else if (!to_number(entries[k]))
        parameters.refuse(strain_key,
                          excerpt(entries[k]) +
                            " is neither a finite number nor 'free'. Write one of those.");
      else if (loads[k] != 0)
        parameters.refuse(resultant_key,
                          load_components()[first + k].conjugate + " cannot be prescribed while " +
                            load_components()[first + k].name + " is. Write 'free' as entry " +
                            std::to_string(k + 1) + " of " + strain_key + ", or 0 here.");
      else
        components[first + k].value = *to_number(entries[k]);
  }
  return make_load(components);
}

std::unique_ptr<LoadSource> make_path(const Parameters &parameters)
{
  return std::make_unique<EqualSteps>(path_target(parameters), parameters.integer("Steps"));
}
} // namespace cswp::internal
