#include "base/version.h"

namespace cswp::internal
{
const char *version()
{
  return CSWP_VERSION;
}
} // namespace cswp::internal
