#pragma once

#include <string>
#include <vector>

namespace cswp::internal
{
/// What the user is told of input that is taken all the same.
struct Remarks
{
  std::vector<std::string> warnings; ///< Reasons to doubt the results.
  std::vector<std::string> notes;    ///< What was assumed or passed over, and gives no such reason.
};
} // namespace cswp::internal
