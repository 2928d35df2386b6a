#pragma once

#include "support/sections.h"

#include <boost/test/unit_test.hpp>

#define CHECK_NEAR(value, expected, tolerance)                                                     \
  BOOST_CHECK_LE(std::abs((value) - (expected)), tolerance)
#define CHECK_RELATIVE(value, expected, tolerance)                                                 \
  BOOST_CHECK_LE(std::abs((value) / (expected)-1), tolerance)

/// After a test's name: it is passed over in a build without that.
#define NEEDS(feature) *boost::unit_test::precondition([](auto) { return feature(); })

/// After a suite's name: tells CTest how to run it. See find_suites.cmake.
#define LABEL(name) *boost::unit_test::label(#name)

namespace cswp::testing
{
/// The message of the InputError that @p work throws; empty if it throws none.
inline std::string input_error(const std::function<void()> &work)
{
  try {
    work();
  } catch (const InputError &error) {
    return error.what();
  }
  return "";
}

/// Checks that @p text holds every one of @p parts.
inline void check_says(const std::string &text, const Strings &parts)
{
  for (const std::string &part : parts)
    BOOST_CHECK_MESSAGE(text.find(part) != std::string::npos,
                        "'" << part << "' is not in: " << text);
}

inline void check_outcome(const Outcome &outcome, const int code, const Strings &parts = {})
{
  BOOST_CHECK_MESSAGE(outcome.code == code,
                      "exit " << outcome.code << ", not " << code << ": " << outcome.text);
  check_says(outcome.text, parts);
}

inline double number(const Row &row, const std::string &column)
{
  return to_number(row.at(column)).value();
}

inline std::string replaced(std::string text, const std::string &from, const std::string &to)
{
  BOOST_REQUIRE_MESSAGE(text.find(from) != std::string::npos, "no " << from);
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

/// With all six strains free, and no resultants.
inline Load released(Load load)
{
  for (unsigned int i = 0; i < 6; ++i)
    load.prescribe(static_cast<Resultant>(i), 0);
  return load;
}

/// The last of @p n_steps states on the way to @p load, or the first that fails.
inline Solution solve_in_steps(const Section &section, const Load &load, const unsigned int n_steps)
{
  Solution solution = section.solve({});
  for (unsigned int step = 1; step <= n_steps && solution.converged(); ++step)
    solution = section.solve(load.scaled(double(step) / n_steps), solution);
  return solution;
}

/// An unsigned number from the environment, for longer runs of the seeded tests.
inline unsigned int from_environment(const char *const name, const unsigned int otherwise)
{
  const char *const text = std::getenv(name);
  return text == nullptr ? otherwise : to_integer(text).value();
}
} // namespace cswp::testing

using namespace cswp;
using namespace cswp::testing;
