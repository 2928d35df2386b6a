#pragma once

#include <string>

namespace cswp::internal
{
/// A message that a run prints while it works, and that its report repeats.
struct Notice
{
  std::string text;
  bool is_warning = false;
};
} // namespace cswp::internal
