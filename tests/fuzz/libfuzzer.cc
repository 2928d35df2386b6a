#include "fuzz/parsers.h"

#include <cstdint>
#include <cstdlib>

/// The entry for libFuzzer; the variable SUFFIX names the parser. See tests/fuzz/run.
extern "C" int
LLVMFuzzerTestOneInput(const std::uint8_t *const data,
                       const std::size_t size) // NOLINT(readability-identifier-naming)
{
  const char *const suffix = std::getenv("SUFFIX");
  cswp::testing::parse(suffix != nullptr ? suffix : "prm",
                       {reinterpret_cast<const char *>(data), size});
  return 0;
}
