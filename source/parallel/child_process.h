#pragma once

#include <functional>
#include <optional>
#include <string>

namespace cswp::internal
{
/// Runs @p work in a silent copy of this process, and gives its result. Nothing that it changes
/// reaches this one. An InputError passes on; any other failure, a crash too, gives nothing.
/// The copy has this thread alone, so @p work must wait for no other.
std::optional<std::string> run_in_child(const std::function<std::string()> &work);
} // namespace cswp::internal
