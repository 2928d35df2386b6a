#include "fuzz/parsers.h"

#include <cstdint>
#include <cstdlib>

/// The entry for libFuzzer; the variable SUFFIX names the parser. See tests/fuzz/run.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *const data, const std::size_t size)
{
  const char *const suffix = std::getenv("SUFFIX");
  cswp::testing::parse(suffix != nullptr ? suffix : "prm",
                       {reinterpret_cast<const char *>(data), size});
  return 0;
}
// NOLINTEND(readability-identifier-naming)
