#pragma once

#include <cstdint>
#include <functional>
#include <ostream>
#include <string>

namespace cswp::internal
{
/// Throws std::runtime_error with the system's reason, from errno.
[[noreturn]] void fail_to_write(const std::string &path);

/// Lets @p create make a temporary file, and renames that, so that @p path is whole or absent.
void replace_file(const std::string &path, const std::function<void(const std::string &)> &create);

/// Writes a text file through replace_file().
void write_file(const std::string &path, const std::function<void(std::ostream &)> &write);
void write_file(const std::string &path, const std::string &text);

/// A file that grows by pieces at known offsets, from any rank.
class SharedFile
{
public:
  /// With @p is_shared, each write takes a lock on its range, which makes NFS clients coherent.
  SharedFile(std::string path, bool is_shared);
  SharedFile(const SharedFile &) = delete;
  SharedFile &operator=(const SharedFile &) = delete;
  ~SharedFile();

  void write(const std::string &text, std::uint64_t offset) const;

  /// Waits until all is on the disk; some file systems report a full one only now.
  void flush() const;

private:
  std::string path;
  bool is_shared;
  int descriptor;
};
} // namespace cswp::internal
