#pragma once

#include <cswp/chamber.h>
#include <cswp/properties.h>
#include <cswp/solution.h>

// Results as text for people, shared by the terminal and the report.

namespace cswp::internal
{
using TextRows = std::vector<std::vector<std::string>>;

/// A matrix with its row and column names. Entries that are rounding alone are shown as 0.
TextRows matrix_rows(const Matrix6 &matrix, bool is_mass = false);
TextRows classical_rows(const Properties &properties);

/// Area, centers, principal axes and chambers, as name and value.
TextRows property_rows(const Properties &properties, const std::vector<Chamber> &chambers);

/// Strains and resultants, a row each; and pressures and temperature, if there are any.
TextRows state_rows(const Solution &solution, const Properties &properties);

/// The energy that a state's largest strain alone would store, if a pressure or a temperature acts;
/// else 0. Its own may then be nothing but rounding, and cannot serve as a scale.
double actuated_energy(const BeamStrains &strains, const Actuation &actuation,
                       const Matrix6 &at_rest);

/// In columns, for a terminal.
std::string align(const TextRows &rows);

} // namespace cswp::internal
