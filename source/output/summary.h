#pragma once

#include <cswp/properties.h>
#include <cswp/solution.h>

// Results as text for people, shared by the terminal and the report.

namespace cswp::internal
{
using TextRows = std::vector<std::vector<std::string>>;

/// A matrix with its row and column names. Entries that are rounding alone are shown as 0.
TextRows matrix_rows(const Matrix6 &matrix, bool is_mass = false);
TextRows classical_rows(const Properties &properties);

/// Area, centers and principal axes, as name and value.
TextRows property_rows(const Properties &properties);

/// Strains and resultants, a row each.
TextRows state_rows(const Solution &solution, const Properties &properties);

/// In columns, for a terminal.
std::string align(const TextRows &rows);

} // namespace cswp::internal
