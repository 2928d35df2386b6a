#pragma once

#include "base/loads.h"

#include <optional>

namespace cswp::internal
{
/// Checks the units of a table's columns. None is converted, so each must leave the numbers as they
/// are, and all must go together.
class TableUnits
{
public:
  /// Takes the unit of one column, such as "[rad m-1]" or "kN". Gives the reason, with the remedy,
  /// if it cannot be used.
  std::optional<std::string> add(std::string_view text, const LoadComponent &load,
                                 bool is_conjugate);

  /// Whether @p text starts with a unit of force.
  static bool names_force(std::string_view text);

  /// Whether a title or a comment speaks of a unit that add() would refuse.
  static bool mentions_scale(std::string_view text);

  /// The unit of the pressures, if a unit was given.
  const std::string &pressure_unit() const { return pressure; }

private:
  std::optional<std::string> add_pressure(const std::string &unit);

  // The first of each that was met.
  std::string force;
  std::string length;
  std::string pressure;
};
} // namespace cswp::internal
