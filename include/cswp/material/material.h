#pragma once

#include <cswp/base/plugin.h>
#include <cswp/base/types.h>

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace cswp
{
/// A hyperelastic law, unless it is a HistoryMaterial. It is called from many threads at once, so
/// it must not change itself.
class Material
{
public:
  /// What a law gives at one point.
  struct Response
  {
    double energy = 0;      ///< Per unit reference volume. Not finite outside the law's range.
    Voigt<double> stress{}; ///< Second Piola-Kirchhoff: the energy's derivative in the strain.
    Matrix6 tangent{};      ///< The stress's derivative in the strain.
  };

  /// The axes of an anisotropic law. With the wall direction t = (cos b, sin b, 0) and the beam
  /// axis z, they are e1 = cos a z + sin a t, e2 = cos a t - sin a z and e3 = z x t.
  struct Orientation
  {
    double fiber_angle = 0;          ///< a, in degrees.
    std::optional<double> ply_angle; ///< b, in degrees. Unset: along the shape's wall, or else 0.
  };

  /// The stresses at which it fails, all positive and in the material's axes.
  struct Strengths
  {
    Vector3 tensile{};     ///< Along 1, 2 and 3.
    Vector3 compressive{}; ///< Likewise.
    Vector3 shear{};       ///< 12, 23 and 13.
  };

  virtual ~Material() = default;

  /// The response to a Green-Lagrange strain, in the axes of #orientation if there is one.
  virtual Response evaluate(const Voigt<double> &strain) const = 0;

  /// K, if the energy has a term K/2 (J - 1)^2. It changes no result, but lets the solver carry
  /// the pressure as an unknown, which makes nearly incompressible materials quick.
  virtual double volumetric_modulus() const { return 0; }

  /// Declares `Fiber angle` and `Ply angle`. An anisotropic law calls this among its declarations,
  /// and then gets its #orientation from them.
  static void declare_orientation(Parameters &parameters);

  std::optional<double> density;          ///< Mass per unit volume of the unloaded beam.
  std::optional<Orientation> orientation; ///< Unset for an isotropic law.
  /// Reasons to doubt its constants or its results, which a Section that uses it passes on.
  std::vector<std::string> warnings;

  /// The stress-free stretch is the identity plus this times the temperature: {a1, a2, a3} along
  /// the material's axes. Shears may follow, as in a strain. Unless it is the same in all
  /// directions, it needs an #orientation.
  std::optional<Voigt<double>> expansion;

  std::optional<Strengths> strengths; ///< Only Section::recover_extremes() uses them.
};

/// Builds a registered law from the keys and values that a parameter file would give:
/// `make_material("neo-hooke", {{"Shear modulus", {1}}, {"Bulk modulus", {10}}})`.
/// Throws InputError.
std::shared_ptr<const Material>
make_material(const std::string &model,
              const std::vector<std::pair<std::string, std::vector<double>>> &constants);

/// Called by Registration.
void register_plugin(const Plugin<Material> &plugin);

/// How far a law is from being consistent, relative to its stiffness at rest.
struct MaterialCheck
{
  double stress_at_rest = 0; ///< The largest stress or energy at zero strain.
  double stress_error = 0;   ///< Stress against central differences of the energy.
  double tangent_error = 0;  ///< Tangent against central differences of the stress.
  bool is_stable = false;    ///< Whether the tangent at rest is positive definite.
  // Of a HistoryMaterial.
  double asymmetry = 0;        ///< Of the tangent, relative to its largest entry.
  double dissipation_drop = 0; ///< The largest fall of the dissipation in a step.

  /// Whether the law is stable and all errors are below 1e-6.
  bool passed() const
  {
    return is_stable && stress_at_rest < 1e-6 && stress_error < 1e-6 && tangent_error < 1e-6 &&
           asymmetry < 1e-6 && dissipation_drop < 1e-12;
  }
};

/// Checks a law against finite differences, at fixed pseudo-random strains with components up to
/// @p amplitude. A value that is not finite counts as an infinite error. A HistoryMaterial goes
/// through those strains in turn, in steps of many sizes and durations; its stress is checked
/// against the energy plus the dissipation.
MaterialCheck check_material(const Material &material, double amplitude = 0.1);
} // namespace cswp
