#include "base/file_names.h"

#include "base/strings.h"
#include "base/text_reader.h"

#include <algorithm>
#include <charconv>
#include <filesystem>

namespace cswp::internal
{
namespace
{
constexpr std::string_view file_scheme = "file://";

std::string path_of_url(const std::string_view url)
{
  std::string path;
  for (std::size_t k = file_scheme.size(); k < url.size(); ++k) {
    unsigned char byte = 0;
    const bool is_escape =
      url[k] == '%' && k + 2 < url.size() &&
      std::from_chars(&url[k + 1], &url[k + 1] + 2, byte, 16).ptr == &url[k + 1] + 2 && byte != 0;
    path += is_escape ? static_cast<char>(byte) : url[k];
    k += is_escape ? 2 : 0;
  }
  return path;
}
} // namespace

std::string resolve_path(const std::string &folder, const std::string &name)
{
  const std::filesystem::path base(folder);
  std::error_code error;
  const auto is_there = [&](const std::string &spelling) {
    return std::filesystem::exists(base / spelling, error);
  };
  std::string spelling = name.rfind(file_scheme, 0) == 0 ? path_of_url(name) : name;
  if (!is_there(spelling))
    std::replace(spelling.begin(), spelling.end(), '\\', '/');
  // A line in Windows-1252 has been read as UTF-8, but the disk may still have the old bytes.
  if (!is_there(spelling) && is_there(to_windows_1252(spelling)))
    spelling = to_windows_1252(spelling);

  const std::filesystem::path path = std::filesystem::absolute(base / spelling, error);
  const std::filesystem::path parent = std::filesystem::weakly_canonical(path.parent_path(), error);
  return error ? path : parent / path.filename();
}

std::string name_of_path(const std::string &path)
{
  if (path == as_read(path) && path == trim(path) &&
      path.find_first_of(",\r\n") == std::string::npos)
    return path;
  std::string url(file_scheme);
  for (const unsigned char byte : path)
    if (byte > ' ' && byte < 127 && byte != '%' && byte != ',' && byte != '\\')
      url += static_cast<char>(byte);
    else
      url += {'%', "0123456789ABCDEF"[byte / 16], "0123456789ABCDEF"[byte % 16]};
  return url;
}

std::string folder_of(const std::string &path)
{
  return std::filesystem::path(path).parent_path();
}
} // namespace cswp::internal
