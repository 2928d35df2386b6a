#pragma once

#include <cswp/section.h>

// Results as text for people, shared by the terminal and the report.

namespace cswp::internal
{
using TextRows = std::vector<std::vector<std::string>>;

/// The name of a quantity in words, followed by its symbol: "bending moment m1" for "m1". A name
/// that is a word already, such as "pressure1" or "time", is returned unchanged.
std::string in_words(const std::string &symbol);

/// A matrix with its row and column names. Entries that are rounding alone are shown as 0.
TextRows matrix_rows(const Matrix6 &matrix, bool is_mass = false);

/// The matrices of a linear beam model, with their titles: Timoshenko's, the classical one, and
/// the mass if there is one.
std::vector<std::pair<std::string, TextRows>> linear_matrices(const Properties &properties);

/// Area, centers, principal axes and chambers, as name and value.
TextRows property_rows(const Properties &properties, const std::vector<Chamber> &chambers);

/// The stiffnesses about the centers, and a steel table's values if the section has them.
TextRows stiffness_rows(const Properties &properties);
TextRows handbook_rows(const Handbook &handbook, double area);

/// "about the reference point (0, 0)", which all matrices are.
std::string about_reference(const Properties &properties);

/// The region's name, or its number if it has no name.
std::string name_or_number(const Region &region);

/// A point of the section, rounded to a millionth of its size.
std::string place_text(Point2 point, const Properties &properties);

/// Such as "kappa1 = 0.02, m1 = 3.1": its strains, resultants, pressures and temperature that are
/// not zero.
std::string nonzero_text(const Solution &solution, const Properties &properties);

/// A sentence on how far a pressure or a temperature bends a straight beam, after a blank; else
/// empty.
std::string bend_text(const Section &section, const Solution &solution);

/// Such as "stable, energy 1.2".
std::string state_text(const Solution &solution, bool is_buckled);

/// Strains and resultants, a row each; and pressures and temperature, if there are any.
/// What is below a millionth of a value that would alone store the energy is shown as 0.
TextRows state_rows(const Solution &solution, const Properties &properties);

/// With no digit below @p resolution.
std::string rounded(double value, double resolution);

/// The energy that a state's largest strain alone would store, if a pressure or a temperature acts;
/// else 0. The state's own energy may then be only rounding error, and cannot be used as a scale.
double actuated_energy(const BeamStrains &strains, const Actuation &actuation,
                       const Matrix6 &at_rest);

/// In columns, for a terminal.
std::string align(const TextRows &rows);
} // namespace cswp::internal
