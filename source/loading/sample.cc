#include "base/limits.h"
#include "base/loads.h"
#include "base/strings.h"
#include "loading/load_source.h"
#include "parameters/parameter_store.h"

#include <boost/random/sobol.hpp>

#include <cmath>
#include <random>

namespace cswp::internal
{
namespace
{
/// The bounds are for all loads, or for the strains alone.
std::size_t count_bounds(const Parameters &parameters, const LoadList &list)
{
  const std::size_t n = parameters.numbers("Lower bounds").size();
  if (n == n_beam_strains || n == list.size())
    return n;
  std::vector<std::string> names;
  for (const LoadComponent &component : list)
    names.push_back(component.name);
  parameters.refuse(
    "Lower bounds",
    "give " + std::to_string(list.size()) +
      " numbers, with decimal points and commas between them; found " + std::to_string(n) +
      ". They are for " + join(names) +
      (n > list.size() ? "; pressures need Geometry/Chambers, and a temperature needs an Expansion."
                       : "."));
}

class SobolPoints : public LoadSource
{
public:
  SobolPoints(const Parameters &parameters, const LoadList &list)
    : list(list), n_loads(count_bounds(parameters, list)),
      lower(read_numbers(parameters, "Lower bounds", n_loads)),
      upper(read_numbers(parameters, "Upper bounds", n_loads)), n(parameters.integer("Samples"))
  {
    std::mt19937_64 random(parameters.integer("Seed"));
    for (unsigned int i = 0; i < n_loads; ++i) {
      shift[i] = random();
      if (!(lower[i] <= upper[i] && std::isfinite(upper[i] - lower[i])))
        parameters.refuse("Upper bounds",
                          "the bounds of " + list[i].name + " are " + to_text(lower[i]) + " and " +
                            to_text(upper[i]) +
                            ". Give an upper bound that is not below the lower bound.");
      for (const auto &[key, bound] :
           {std::pair("Lower bounds", lower[i]), {"Upper bounds", upper[i]}})
        if (const auto fault = list.fault(i, {bound}))
          parameters.refuse(key, *fault);
    }
    for (unsigned int i = n_loads; i < list.size(); ++i)
      notes.push_back("The bounds are for the six strains only, so " + list[i].name + " is zero.");
  }

  std::uint64_t size() const override { return n; }

  Load next() override
  {
    std::vector<Prescribed> components(list.size());
    // Boost leaves out the sequence's first point, zero. With it, each 2^k points are stratified.
    for (unsigned int i = 0; i < n_loads; ++i)
      components[i].value =
        lower[i] + (upper[i] - lower[i]) * 0x1p-53 *
                     static_cast<double>(((is_first ? 0 : sobol()) ^ shift[i]) >> 11U);
    is_first = false;
    return list.make_load(components);
  }

private:
  LoadList list;
  std::size_t n_loads;
  std::vector<double> lower;
  std::vector<double> upper;
  std::uint64_t n;
  boost::random::sobol sobol{n_loads};
  std::vector<std::uint64_t> shift = std::vector<std::uint64_t>(n_loads);
  bool is_first = true;
};
} // namespace

void declare_sample(Parameters &parameters)
{
  parameters.declare_numbers(
    "Lower bounds", "The lower bounds of eps1, eps2, eps3, kappa1, kappa2, kappa3. Bounds may "
                    "follow for each pressure (if Chambers is set) and for the temperature (if a "
                    "material has an Expansion); without them these loads are zero.");
  parameters.declare_numbers("Upper bounds",
                             "The upper bounds, in the same order as the Lower bounds.");
  parameters.declare_integer(
    "Samples",
    "The number of states. A power of two covers the range between the bounds most evenly.", 1,
    limits::n_states);
  parameters.declare_integer("Seed", "Chooses the digital shift of the Sobol sequence.", 0,
                             (std::int64_t(1) << 53U) - 1, 0);
}

std::unique_ptr<LoadSource> make_sample(const Parameters &parameters, const LoadList &list)
{
  return std::make_unique<SobolPoints>(parameters, list);
}
} // namespace cswp::internal
