#pragma once

#include <array>

#include <optional>
#include <vector>

/// The cross-sectional warping problem. The section lies in the X1-X2 plane and the beam runs along
/// X3. Any consistent units can be used.
namespace cswp
{
/// A position in the section's plane.
struct Point2
{
  double x = 0; ///< The coordinate along X1.
  double y = 0; ///< The coordinate along X2.
};

/// A vector with components along X1, X2 and X3.
using Vector3 = std::array<double, 3>;

/// A symmetric tensor in the order 11, 22, 33, 12, 23, 13. A strain holds the engineering shears (2
/// E12, 2 E23, 2 E13), and a stress holds the tensor's own components.
template <typename Number>
using Voigt = std::array<Number, 6>;

/// A 6x6 matrix, as a list of rows.
using Matrix6 = std::array<std::array<double, 6>, 6>;

/// The six strain measures of a beam.
struct BeamStrains
{
  Vector3 eps{};   ///< The two shear strains and the axial strain.
  Vector3 kappa{}; ///< The two bending curvatures and the twist, in radians per unit length.

  /// Component @p i of (eps1, eps2, eps3, kappa1, kappa2, kappa3), counted from 0.
  double &operator[](const unsigned int i) { return i < 3 ? eps[i] : kappa.at(i - 3); }
  /// Component @p i of (eps1, eps2, eps3, kappa1, kappa2, kappa3), counted from 0, read-only.
  double operator[](const unsigned int i) const { return i < 3 ? eps[i] : kappa.at(i - 3); }
};

/// The forces and moments that are conjugate to BeamStrains, in the section's own frame.
struct Resultants
{
  Vector3 n{}; ///< The two shear forces and the axial force.
  Vector3 m{}; ///< The two bending moments and the torque.

  /// Component @p i of (n1, n2, n3, m1, m2, m3), counted from 0.
  double &operator[](const unsigned int i) { return i < 3 ? n[i] : m.at(i - 3); }
  /// Component @p i of (n1, n2, n3, m1, m2, m3), counted from 0, read-only.
  double operator[](const unsigned int i) const { return i < 3 ? n[i] : m.at(i - 3); }
};

/// The loads on a section other than the beam strains. Each list has one entry for each chamber.
struct Actuation
{
  std::vector<double> pressures; ///< The pressures. A positive pressure pushes on the material.
  /// The volume that each chamber's walls enclose, divided by the unloaded volume.
  std::vector<double> volume_ratios;
  double temperature = 0; ///< The temperature change from the stress-free state.
};

/// The Lagrange multipliers of the six constraints that hold the section in place.
struct Multipliers
{
  Vector3 lambda{}; ///< The multipliers of the constraints against translation.
  Vector3 mu{};     ///< The multipliers of the constraints against rotation about X1, X2 and X3.
};

/// Why a solve ended.
enum class Status
{
  converged,      ///< The load was reached.
  inverted,       ///< The volume ratio J reaches zero along the path.
  limit_point,    ///< The branch turns back before it reaches the load.
  material_limit, ///< A material law reaches the end of its range along the path.
  not_converged   ///< The iteration failed, and the earlier states show no cause.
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

/// The prescribed values of a state: for each of the six components either the strain or the
/// resultant, for each chamber either the pressure or the volume, and the temperature. All values
/// are zero by default. Chambers are counted from 0.
class Load
{
public:
  /// The largest number of chambers. With this bound a Load is plain bytes, which MPI can send.
  static constexpr unsigned int max_chambers = 20;

  /// Prescribes all six strains. The constructor is implicit, so BeamStrains can be passed wherever
  /// a Load is expected.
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

  /// Prescribes a chamber's pressure.
  Load &set_pressure(const unsigned int chamber, const double pressure)
  {
    chambers.at(chamber) = pressure;
    is_filled[chamber] = false;
    return *this;
  }

  /// Prescribes a chamber's volume divided by its unloaded volume, and leaves its pressure free.
  Load &set_volume_ratio(const unsigned int chamber, const double ratio)
  {
    chambers.at(chamber) = ratio;
    is_filled[chamber] = true;
    return *this;
  }

  /// Prescribes the temperature change from the stress-free state; see Material::expansion.
  Load &set_temperature(const double temperature)
  {
    heat = temperature;
    return *this;
  }

  /// Sets the time at which the load is reached, for time-dependent laws. The unloaded state is at
  /// time 0.
  Load &set_time(const double time)
  {
    clock = time;
    has_time = true;
    return *this;
  }

  /// The time at which the load is reached, or nothing if the load is applied instantly.
  std::optional<double> time() const { return has_time ? std::optional(clock) : std::nullopt; }

  /// The prescribed pressure of @p chamber, or nothing if the pressure is free.
  std::optional<double> pressure(const unsigned int chamber) const
  {
    return is_filled.at(chamber) ? std::nullopt : std::optional(chambers[chamber]);
  }

  /// The prescribed volume ratio of @p chamber, or nothing if its pressure is prescribed.
  std::optional<double> volume_ratio(const unsigned int chamber) const
  {
    return is_filled.at(chamber) ? std::optional(chambers[chamber]) : std::nullopt;
  }

  /// The prescribed temperature change from the stress-free state.
  double temperature() const { return heat; }

  /// Whether strain @p i is unknown and its resultant prescribed.
  bool is_free(const unsigned int i) const { return free.at(i); }

  /// The prescribed value of component @p i: the strain, or the resultant if the strain is free.
  double value(const unsigned int i) const { return values.at(i); }

  /// A copy of this load in which every prescribed value, every change of volume and the time are
  /// multiplied by @p factor.
  Load scaled(const double factor) const
  {
    Load result = *this;
    for (double &value : result.values)
      value *= factor;
    for (unsigned int k = 0; k < max_chambers; ++k)
      result.chambers[k] = factor * chambers[k] + (is_filled[k] ? 1 - factor : 0);
    result.heat *= factor;
    result.clock *= factor;
    return result;
  }

private:
  std::array<double, 6> values{};
  std::array<double, max_chambers> chambers{};
  double heat = 0;
  double clock = 0;
  bool has_time = false;
  std::array<bool, 6> free{};
  std::array<bool, max_chambers> is_filled{};
};
} // namespace cswp
