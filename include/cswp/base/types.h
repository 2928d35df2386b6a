#pragma once

#include <array>

/// The cross-sectional warping problem. The section lies in the X1-X2 plane and the beam runs
/// along X3. Any consistent units serve.
namespace cswp
{
/// A position in the section's plane.
struct Point2
{
  double x = 0; ///< Along X1.
  double y = 0; ///< Along X2.
};

/// Components along X1, X2 and X3.
using Vector3 = std::array<double, 3>;

/// A symmetric tensor in the order 11, 22, 33, 12, 23, 13. Strains hold engineering shears
/// (2 E12, 2 E23, 2 E13), stresses the tensor's own components.
template <typename Number>
using Voigt = std::array<Number, 6>;

/// A 6x6 matrix, as a list of rows.
using Matrix6 = std::array<std::array<double, 6>, 6>;

/// The six strain measures of a beam.
struct BeamStrains
{
  Vector3 eps{};   ///< Two shears and the axial strain.
  Vector3 kappa{}; ///< Two curvatures and the twist, in radians per unit length.

  /// Component @p i of (eps1, eps2, eps3, kappa1, kappa2, kappa3), from 0.
  double &operator[](const unsigned int i) { return i < 3 ? eps[i] : kappa.at(i - 3); }
  /// The same, read-only.
  double operator[](const unsigned int i) const { return i < 3 ? eps[i] : kappa.at(i - 3); }
};

/// The forces and moments that are conjugate to BeamStrains, in the section's own frame.
struct Resultants
{
  Vector3 n{}; ///< Two shear forces and the axial force.
  Vector3 m{}; ///< Two bending moments and the torque.

  /// Component @p i of (n1, n2, n3, m1, m2, m3), from 0.
  double &operator[](const unsigned int i) { return i < 3 ? n[i] : m.at(i - 3); }
  /// The same, read-only.
  double operator[](const unsigned int i) const { return i < 3 ? n[i] : m.at(i - 3); }
};

/// The Lagrange multipliers of the six constraints that hold the section in place.
struct Multipliers
{
  Vector3 lambda{}; ///< Against translation.
  Vector3 mu{};     ///< Against rotation about X1, X2 and X3.
};

/// Why a solve ended.
enum class Status
{
  converged,      ///< The load was reached.
  inverted,       ///< J reaches zero on the way.
  limit_point,    ///< The branch turns back before the load.
  material_limit, ///< A law reaches the end of its range on the way.
  not_converged   ///< The iteration failed, and the states before show no cause.
};

/// One of the six resultants.
enum class Resultant
{
  n1,
  n2,
  n3,
  m1,
  m2,
  m3
};

/// What is prescribed: for each of the six components, either its strain or its resultant.
class Load
{
public:
  /// Prescribes all six strains. Implicit, so that strains serve wherever a load does.
  Load(const BeamStrains &strains = {})
  {
    for (unsigned int i = 0; i < 6; ++i)
      values[i] = strains[i];
  }

  /// Prescribes a force or moment, and leaves the matching strain free.
  Load &prescribe(const Resultant which, const double value)
  {
    const auto i = static_cast<unsigned int>(which);
    free.at(i) = true;
    values.at(i) = value;
    return *this;
  }

  /// Whether strain @p i is unknown and its resultant prescribed.
  bool is_free(const unsigned int i) const { return free.at(i); }

  /// The prescribed strain, or resultant where the strain is free.
  double value(const unsigned int i) const { return values.at(i); }

  /// This load with every prescribed value multiplied by @p factor.
  Load scaled(const double factor) const
  {
    Load result = *this;
    for (double &value : result.values)
      value *= factor;
    return result;
  }

private:
  std::array<double, 6> values{};
  std::array<bool, 6> free{};
};
} // namespace cswp
