#pragma once

#include <string>

// From the name of a file in a text to its path, and back.

namespace cswp::internal
{
/// The absolute path of the file that a user calls @p name in a file in @p folder. The name may
/// also be a URL, as in file:///home/j%F6rg/a.msh.
std::string resolve_path(const std::string &folder, const std::string &name);

/// The name from which resolve_path() finds the absolute @p path again, after it has stood in a
/// list in a parameter file. That is the path itself, or its URL if it is not UTF-8 or has
/// characters that reading would change.
std::string name_of_path(const std::string &path);

/// The folder that holds @p path.
std::string folder_of(const std::string &path);
} // namespace cswp::internal
