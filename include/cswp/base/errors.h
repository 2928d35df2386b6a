#pragma once

#include <stdexcept>

namespace cswp
{
/// Something that the user gave is wrong. The message names the place, the value and the remedy.
class InputError : public std::runtime_error
{
public:
  using std::runtime_error::runtime_error;
};

/// A result was asked of a state that has none. The message says why the solve failed.
class NotConverged : public std::runtime_error
{
public:
  using std::runtime_error::runtime_error;
};
} // namespace cswp
