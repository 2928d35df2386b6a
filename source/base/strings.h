#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cswp::internal
{
/// Without blanks and tabs at either end.
std::string_view trim(std::string_view text);

/// Trimmed, and without one pair of straight or typographic quotes around it.
std::string_view unquote(std::string_view text);

/// The form in which keywords are compared: lower case, without blanks, dashes and quotes. A user's
/// own names may differ by no more than that, so they are first compared as they are.
std::string fold(std::string_view name);

/// Converts the letters A to Z to lower case.
std::string lower_case(std::string_view text);

/// The trimmed parts between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);

/// The non-empty parts between any of @p separators.
std::vector<std::string_view> words(std::string_view text, std::string_view separators = " \t");

/// The entries of a list, which commas separate, or else semicolons, or else blanks.
std::vector<std::string_view> list_entries(std::string_view text);

std::string join(const std::vector<std::string> &parts, std::string_view separator = ", ");

/// A finite number in C or Fortran spelling, whatever the locale. Any dash is accepted as a minus
/// sign.
std::optional<double> to_number(std::string_view text);

/// A whole number, which may be spelled like 1e6 or 10.0.
std::optional<long long> to_integer(std::string_view text);

/// Appends the shortest text that reads back as exactly @p value.
void append_number(std::string &text, double value);
std::string to_text(double value);
std::string to_text(const std::vector<double> &values);

/// Rounded to significant digits, for people.
std::string to_text(double value, int digits);

/// "1 state", "2 states".
std::string count_of(unsigned long long n, const std::string &noun);

/// A user's text as a message quotes it: cut short, and with no control characters.
std::string excerpt(std::string_view text);

/// The number of letters to add, drop, change or swap to turn one text into the other.
unsigned int edit_distance(std::string_view a, std::string_view b);

/// A sentence that offers the nearest of @p names, or lists them if none is near.
std::string suggest(std::string_view name, const std::vector<std::string> &names);
} // namespace cswp::internal
