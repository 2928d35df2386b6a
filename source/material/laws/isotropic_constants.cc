#include "material/laws/isotropic_constants.h"

#include "base/strings.h"

#include <cmath>

namespace cswp::internal
{
namespace
{
void declare_d1(Parameters &parameters)
{
  parameters.declare_number("D1", "In place of Bulk modulus, which is 2/D1, as in Abaqus.",
                            Parameters::Range::non_negative);
}
} // namespace

void IsotropicConstants::declare_parameters(Parameters &parameters)
{
  const std::string help = "Give any two of the five elastic constants.";
  parameters.declare_number("Young's modulus", help, Parameters::Range::positive);
  parameters.declare_number("Poisson's ratio", "Above -1 and below 0.5.");
  parameters.declare_number("Shear modulus", "Lame's second constant.",
                            Parameters::Range::positive);
  parameters.declare_number("Bulk modulus", "At zero strain.", Parameters::Range::positive);
  declare_d1(parameters);
  parameters.declare_number("Lame lambda", "Lame's first constant.");
}

IsotropicConstants::IsotropicConstants(const Parameters &parameters)
{
  std::vector<std::string> given;
  const auto read = [&](const std::string &key) -> std::optional<double> {
    if (!parameters.has(key))
      return {};
    given.push_back(key);
    return parameters.number(key);
  };
  const auto E = read("Young's modulus");
  const auto nu = read("Poisson's ratio");
  const auto G = read("Shear modulus");
  std::optional<double> K;
  if (read("D1") || read("Bulk modulus"))
    K = read_bulk_modulus(parameters);
  const auto lambda = read("Lame lambda");
  if (given.size() != 2)
    parameters.refuse(given.empty() ? "Young's modulus" : given.back(),
                      "give exactly two of Young's modulus, Poisson's ratio, Shear modulus, Bulk "
                      "modulus (or D1) and Lame lambda; found " +
                        (given.empty() ? "none" : join(given)) + ".");
  if (nu && !(*nu > -1 && *nu < 0.5))
    parameters.refuse("Poisson's ratio",
                      "it must be above -1 and below 0.5. For rubber use 0.4999, or give a Bulk "
                      "modulus a few thousand times the Shear modulus.");

  if (G)
    shear_modulus = *G;
  else if (nu)
    shear_modulus = E   ? *E / (2 + 2 * *nu)
                    : K ? 3 * *K * (1 - 2 * *nu) / (2 + 2 * *nu)
                        : *lambda * (1 - 2 * *nu) / (2 * *nu);
  else if (K)
    shear_modulus = E ? 3 * *K * *E / (9 * *K - *E) : 1.5 * (*K - *lambda);
  else
    shear_modulus =
      (*E - 3 * *lambda + std::sqrt(*E * *E + 9 * *lambda * *lambda + 2 * *E * *lambda)) / 4;

  const double mu = shear_modulus;
  bulk_modulus = K        ? *K
                 : lambda ? *lambda + 2 * mu / 3
                 : nu     ? 2 * mu * (1 + *nu) / (3 - 6 * *nu)
                          : *E * mu / (9 * mu - 3 * *E);
  if (!(mu > 0 && bulk_modulus > 0 && std::isfinite(mu + bulk_modulus)))
    parameters.refuse(given[1], "with " + given[0] + " = " + parameters.text(given[0]) +
                                  " this gives no positive, finite stiffness (shear modulus " +
                                  to_text(mu, 4) + ", bulk modulus " + to_text(bulk_modulus, 4) +
                                  "). Change one of them.");
}

void declare_bulk_modulus(Parameters &parameters)
{
  parameters.declare_number("Bulk modulus", "K in the volumetric energy K/2 (J - 1)^2.",
                            Parameters::Range::positive);
  declare_d1(parameters);
}

double read_bulk_modulus(const Parameters &parameters)
{
  if (!parameters.has("D1"))
    return parameters.number("Bulk modulus");
  if (parameters.has("Bulk modulus"))
    parameters.refuse("D1",
                      "this key replaces Bulk modulus, which is given too. Remove one of the two.");
  if (!std::isfinite(2 / parameters.number("D1")))
    parameters.refuse(
      "D1", "cswp has no fully incompressible material. In place of D1, give a Bulk modulus a few "
            "thousand times the shear modulus, which is accurate enough for rubber.");
  return 2 / parameters.number("D1");
}
} // namespace cswp::internal
