#pragma once

namespace cswp::internal
{
/// Whether the process has linked both the debug and the release library of deal.II. The two share
/// their static objects, so it would crash at its exit, if not before.
bool mixes_deal_ii_builds();

/// Throws InputError if it has.
void check_deal_ii_builds();
} // namespace cswp::internal
