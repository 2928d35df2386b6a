#pragma once

namespace cswp::internal
{
/// Such as "1.2.3".
const char *version();
} // namespace cswp::internal
