#include <cswp/material/material.h>

#include "base/small_matrices.h"
#include "base/strings.h"
#include "material/laws/isotropic_constants.h"
#include "parameters/parameter_store.h"

namespace cswp::internal
{
namespace
{
/// exp(x) - 1 - x, without cancellation near zero.
double exp_remainder(const double x)
{
  if (std::abs(x) > 1e-2)
    return std::expm1(x) - x;
  return x * x / 2 * (1 + x / 3 * (1 + x / 4 * (1 + x / 5 * (1 + x / 6 * (1 + x / 7)))));
}

/// (exp(a x) - 1) / (exp(2 x) - 1), which tends to a/2 at equal stretches.
double ratio(const double a, const double x)
{
  return x == 0 ? a / 2 : std::expm1(a * x) / std::expm1(2 * x);
}

/// Works in the principal axes, with the logarithmic stretches h and Kirchhoff stresses tau.
class Ogden : public Material
{
public:
  static void declare_parameters(Parameters &parameters)
  {
    parameters.declare_numbers("Mu", "One modulus per term.");
    parameters.declare_numbers("Alpha", "One nonzero exponent per term.");
    parameters.declare_choice(
      "Convention",
      "With abaqus a term has the factor 2 Mu/Alpha^2, and the shear modulus is the sum of Mu. "
      "With classical, as in Ogden's papers and in Ansys, it has Mu/Alpha, and the shear modulus "
      "is the sum of Mu Alpha/2.",
      {"abaqus", "classical"});
    declare_bulk_modulus(parameters);
  }

  explicit Ogden(const Parameters &parameters)
    : mu(parameters.numbers("Mu")), alpha(parameters.numbers("Alpha")),
      bulk_modulus(read_bulk_modulus(parameters))
  {
    if (mu.size() != alpha.size())
      parameters.refuse("Alpha",
                        "give as many entries as Mu has, " + std::to_string(mu.size()) + ".");
    if (std::count(alpha.begin(), alpha.end(), 0.) > 0)
      parameters.refuse("Alpha", "no exponent may be 0. Remove that term.");
    const bool is_classical = parameters.text("Convention") == "classical";
    check_convention(parameters, is_classical);
    for (std::size_t term = 0; is_classical && term < mu.size(); ++term)
      mu[term] *= alpha[term] / 2;
  }

  double volumetric_modulus() const override { return bulk_modulus; }

  Response evaluate(const Voigt<double> &e) const override
  {
    Matrix3 axes;
    const Vector3 a =
      eigenvalues({{{2 * e[0], e[3], e[5]}, {e[3], 2 * e[1], e[4]}, {e[5], e[4], 2 * e[2]}}}, axes);
    const Response principal =
      in_principal_axes({std::log1p(a[0]) / 2, std::log1p(a[1]) / 2, std::log1p(a[2]) / 2});
    const Matrix6 rotation = strain_rotation(axes);
    return {principal.energy, transpose_times(rotation, principal.stress),
            congruence(principal.tangent, rotation)};
  }

private:
  /// Each term of a fit adds stiffness as a rule, so the signs of Mu tell the convention wherever
  /// an exponent is negative.
  void check_convention(const Parameters &parameters, const bool is_classical)
  {
    std::array<bool, 2> all_stiffen = {true, true}; // Read as Abaqus and as classical constants.
    std::array<double, 2> shear_moduli{};
    for (std::size_t term = 0; term < mu.size(); ++term)
      for (const unsigned int k : {0, 1}) {
        const double share = k == 0 ? mu[term] : mu[term] * alpha[term] / 2;
        all_stiffen[k] = all_stiffen[k] && share >= 0;
        shear_moduli[k] += share;
      }
    const unsigned int own = is_classical ? 1 : 0;
    const std::string other = is_classical ? "abaqus" : "classical";
    const std::string reason = "these look like constants of the " + other +
                               " convention, in which the shear modulus is " +
                               to_text(shear_moduli[1 - own], 4) + " and not " +
                               to_text(shear_moduli[own], 4) + ". If so, set Convention = " + other;
    if (shear_moduli[own] <= 0 && shear_moduli[1 - own] > 0)
      parameters.refuse("Mu", reason + "; as given, the constants give no positive stiffness.");
    if (all_stiffen[1 - own] && !all_stiffen[own] &&
        (is_classical || !parameters.store().is_set_by_user("Convention")))
      warnings.push_back(parameters.store().describe("Mu") + ": " + reason +
                         (is_classical ? "." : "; if not, set it to abaqus."));
  }

  Response in_principal_axes(const Vector3 &h) const
  {
    const double log_J = h[0] + h[1] + h[2];
    const double J_minus_1 = std::expm1(log_J);
    const double pressure_J = bulk_modulus * J_minus_1 * (1 + J_minus_1);

    Response r;
    r.energy = bulk_modulus / 2 * J_minus_1 * J_minus_1;
    Vector3 tau = {pressure_J, pressure_J, pressure_J};
    Vector3 stiffness{}; // sum of 2 mu stretch^alpha
    Vector3 secant{};    // (tau_i - tau_j) / (c_i/c_j - 1) for j = i + 1
    for (std::size_t term = 0; term < mu.size(); ++term) {
      const double factor = 2 * mu[term] / alpha[term];
      Vector3 power_minus_1;
      for (unsigned int i = 0; i < 3; ++i) {
        power_minus_1[i] = std::expm1(alpha[term] * (h[i] - log_J / 3));
        r.energy += factor / alpha[term] * exp_remainder(alpha[term] * (h[i] - log_J / 3));
      }
      const double mean = (power_minus_1[0] + power_minus_1[1] + power_minus_1[2]) / 3;
      for (unsigned int i = 0; i < 3; ++i) {
        const unsigned int j = (i + 1) % 3;
        tau[i] += factor * (power_minus_1[i] - mean);
        stiffness[i] += 2 * mu[term] * (1 + power_minus_1[i]);
        secant[i] += factor * (1 + power_minus_1[j]) * ratio(alpha[term], h[i] - h[j]);
      }
    }

    const Vector3 c = {std::exp(2 * h[0]), std::exp(2 * h[1]), std::exp(2 * h[2])};
    const double common = bulk_modulus * (1 + J_minus_1) * (1 + 2 * J_minus_1) +
                          (stiffness[0] + stiffness[1] + stiffness[2]) / 9;
    for (unsigned int i = 0; i < 3; ++i) {
      r.stress[i] = tau[i] / c[i];
      for (unsigned int j = 0; j < 3; ++j)
        r.tangent[i][j] =
          (common - (stiffness[i] + stiffness[j]) / 3 + (i == j ? stiffness[i] - 2 * tau[i] : 0)) /
          (c[i] * c[j]);
      // (S_i - S_j) / (c_i - c_j), in a form that holds at equal stretches too.
      const unsigned int j = (i + 1) % 3;
      r.tangent[voigt_index[i][j]][voigt_index[i][j]] = (secant[i] - tau[j]) / (c[i] * c[j]);
    }
    return r;
  }

  std::vector<double> mu; ///< In the convention of Abaqus.
  std::vector<double> alpha;
  double bulk_modulus;
};

const Registration<Material, Ogden>
  ogden_registration("ogden",
                     "Energy: the sum of a factor times (l1^Alpha + l2^Alpha + l3^Alpha - 3) in "
                     "the isochoric stretches, plus K/2 (J - 1)^2.");
} // namespace
} // namespace cswp::internal
