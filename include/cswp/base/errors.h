#pragma once

#include <stdexcept>

namespace cswp
{
/// The exception for wrong input. The message names the place, the value and the remedy.
class InputError : public std::runtime_error
{
public:
  using std::runtime_error::runtime_error;
};

/// The exception for asking a failed solve for a result. The message says why the solve failed.
class NotConverged : public std::runtime_error
{
public:
  using std::runtime_error::runtime_error;
};
} // namespace cswp
