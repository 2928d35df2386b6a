#pragma once

#include <string>

namespace cswp::internal
{
/// What a run says on the way, and its report repeats.
struct Notice
{
  std::string text;
  bool is_warning = false;
};
} // namespace cswp::internal
