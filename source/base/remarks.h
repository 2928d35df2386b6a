#pragma once

#include <string>
#include <vector>

namespace cswp::internal
{
/// What the user is told about input that is accepted nevertheless.
struct Remarks
{
  std::vector<std::string> warnings; ///< Reasons to doubt the results.
  /// What was assumed or ignored, and is no reason to doubt the results.
  std::vector<std::string> notes;
};
} // namespace cswp::internal
