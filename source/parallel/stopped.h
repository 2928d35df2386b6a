#pragma once

#include <exception>

namespace cswp::internal
{
/// Ends a solve that was asked to stop.
struct Stopped : std::exception
{
};
} // namespace cswp::internal
