
#include "base/limits.h"
#include "base/loads.h"
#include "base/strings.h"
#include "loading/load_source.h"

#include <boost/random/sobol.hpp>

#include <cmath>
#include <random>

namespace cswp::internal
{
namespace
{
class SobolPoints : public LoadSource
{
public:
  explicit SobolPoints(const Parameters &parameters)
    : lower(read_numbers(parameters, "Lower bounds", n_loads)),
      upper(read_numbers(parameters, "Upper bounds", n_loads)), n(parameters.integer("Samples"))
  {
    std::mt19937_64 random(parameters.integer("Seed"));
    for (unsigned int i = 0; i < n_loads; ++i) {
      shift[i] = random();
      if (!(lower[i] <= upper[i] && std::isfinite(upper[i] - lower[i])))
        parameters.refuse("Upper bounds", "the bounds of " + load_components()[i].name + " are " +
                                            to_text(lower[i]) + " and " + to_text(upper[i]) +
                                            ". Give an upper one that is not below the lower one.");
    }
  }

  std::uint64_t size() const override { return n; }

  Load next() override
  {
    std::vector<Prescribed> components(n_loads);
    // Boost leaves out the sequence's first point, zero. With it, each 2^k points are stratified.
    for (unsigned int i = 0; i < n_loads; ++i)
      components[i].value =
        lower[i] + (upper[i] - lower[i]) * 0x1p-53 *
                     static_cast<double>(((is_first ? 0 : sobol()) ^ shift[i]) >> 11U);
    is_first = false;
    return make_load(components);
  }

private:
  std::size_t n_loads = load_components().size();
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
  parameters.declare_numbers("Lower bounds", "Of eps1, eps2, eps3, kappa1, kappa2, kappa3.");
  parameters.declare_numbers("Upper bounds", "Of the same six.");
  parameters.declare_integer(
    "Samples", "How many states. A power of two covers the box most evenly.", 1, limits::n_states);
  parameters.declare_integer("Seed", "Chooses the digital shift of the Sobol sequence.", 0,
                             (std::int64_t(1) << 53U) - 1, 0);
}

std::unique_ptr<LoadSource> make_sample(const Parameters &parameters)
{
  return std::make_unique<SobolPoints>(parameters);
}
} // namespace cswp::internal
