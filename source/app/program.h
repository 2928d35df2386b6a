#pragma once

namespace cswp::internal
{
/// The whole program. Returns its exit code.
int run_program(int argc, const char *const *argv);
} // namespace cswp::internal
