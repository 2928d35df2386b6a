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
/// A material law, which is hyperelastic unless it is a HistoryMaterial. Many threads call the law
/// at once, so its functions must not modify the object.
class Material
{
public:
  /// The energy, stress and tangent of a law at one point.
  struct Response
  {
    /// The strain energy per unit reference volume. The value is not finite outside the law's
    /// range.
    double energy = 0;
    /// The second Piola-Kirchhoff stress: the derivative of the energy with respect to the strain.
    Voigt<double> stress{};
    Matrix6 tangent{}; ///< The derivative of the stress with respect to the strain.
  };

  /// The axes of an anisotropic law. With the wall direction t = (cos b, sin b, 0) and the beam
  /// axis z, the axes are e1 = cos a z + sin a t, e2 = cos a t - sin a z and e3 = z x t.
  struct Orientation
  {
    double fiber_angle = 0; ///< The fiber angle a, in degrees.
    /// The ply angle b, in degrees. If unset, t follows the shape's wall, or b is 0 where the shape
    /// has no wall direction.
    std::optional<double> ply_angle;
  };

  /// The stresses at which the material fails, in the material's axes. All values are positive.
  struct Strengths
  {
    Vector3 tensile{};     ///< The tensile strengths along the axes 1, 2 and 3.
    Vector3 compressive{}; ///< The compressive strengths along the axes 1, 2 and 3.
    Vector3 shear{};       ///< The shear strengths in the order 12, 23, 13.
  };

  virtual ~Material() = default;

  /// The response to a Green-Lagrange strain. Strain and stress are in the axes of #orientation if
  /// that is set.
  virtual Response evaluate(const Voigt<double> &strain) const = 0;

  /// The modulus K if the energy has a term K/2 (J - 1)^2, and otherwise 0. It lets the solver
  /// treat the pressure as an unknown, and it allows the mixed element. Nearly incompressible
  /// materials are then solved faster, and do not lock.
  virtual double volumetric_modulus() const { return 0; }

  /// Declares the keys `Fiber angle` and `Ply angle`. An anisotropic law calls this function among
  /// its declarations, and its #orientation is then set from these keys.
  static void declare_orientation(Parameters &parameters);

  std::optional<double> density;          ///< The mass per unit volume of the unloaded beam.
  std::optional<Orientation> orientation; ///< The material's axes. Unset for an isotropic law.
  /// Reasons to doubt the law's constants or results. A Section that uses the law adds them to its
  /// own warnings.
  std::vector<std::string> warnings;

  /// The coefficients of expansion, {a1, a2, a3} along the material's axes. The stress-free stretch
  /// is the identity plus the coefficients times the temperature. Shear components may follow, as
  /// in a strain. An expansion that is not the same in all directions needs an #orientation.
  std::optional<Voigt<double>> expansion;

  /// The strengths for the failure criteria. Only Section::recover_extremes() uses them.
  std::optional<Strengths> strengths;
};

/// Builds a registered law from the keys and values that a parameter file would give:
/// `make_material("neo-hooke", {{"Shear modulus", {1}}, {"Bulk modulus", {10}}})`.
/// Throws InputError.
std::shared_ptr<const Material>
make_material(const std::string &model,
              const std::vector<std::pair<std::string, std::vector<double>>> &constants);

/// Adds a material law to the registry. Registration calls this function.
void register_plugin(const Plugin<Material> &plugin);

/// The errors that check_material() finds in a law, relative to the law's stiffness at zero strain.
struct MaterialCheck
{
  double stress_at_rest = 0; ///< The largest stress or energy at zero strain.
  /// The largest difference between the stress and central differences of the energy.
  double stress_error = 0;
  /// The largest difference between the tangent and central differences of the stress.
  double tangent_error = 0;
  bool is_stable = false; ///< Whether the tangent at zero strain is positive definite.
  // The next two values are computed only for a HistoryMaterial.
  double asymmetry = 0;        ///< The asymmetry of the tangent, relative to its largest entry.
  double dissipation_drop = 0; ///< The largest decrease of the dissipation in a step.

  /// Whether the law is stable, all errors are below 1e-6, and #dissipation_drop is below 1e-12.
  bool passed() const
  {
    return is_stable && stress_at_rest < 1e-6 && stress_error < 1e-6 && tangent_error < 1e-6 &&
           asymmetry < 1e-6 && dissipation_drop < 1e-12;
  }
};

/// Checks a law against finite differences, at fixed pseudo-random strains with components up to
/// @p amplitude. A value that is not finite counts as an infinite error. A HistoryMaterial is
/// loaded through such strains one after another, in steps of many sizes and durations, and its
/// stress is checked against the energy plus the dissipation.
MaterialCheck check_material(const Material &material, double amplitude = 0.1);
} // namespace cswp
