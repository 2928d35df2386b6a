#pragma once

#include <string>
#include <vector>

namespace cswp::internal
{
/// The lines and arrays of a legacy VTK file. Its keywords are always text, and its arrays text or
/// big-endian binary.
class VtkStream
{
public:
  /// Reads the three lines of the header.
  explicit VtkStream(const std::string &path);

  /// The words of the next line that has any, past blocks of METADATA. None at the end.
  std::vector<std::string> next_line();

  /// Whether the next line starts with @p keyword, in any case.
  bool is_next(const std::string &keyword);

  /// Word @p k of a line, as a count that the file has room for.
  std::size_t count(const std::vector<std::string> &line, std::size_t k) const;

  /// Reads @p n values of the type that VTK calls @p type. Text that is not finite gives NaN.
  std::vector<double> read_array(std::size_t n, const std::string &type);

  bool is_binary() const { return has_binary_arrays; }

  /// Throws InputError with the place in front.
  [[noreturn]] void fail(const std::string &message) const;
  [[noreturn]] void refuse_keyword(const std::string &word) const;

private:
  std::string_view take_line();
  double take_number();
  double take_binary(std::size_t size, char kind);

  std::string path;
  std::string content;
  std::size_t position = 0;
  std::size_t last_start = 0; ///< The start of what was last read.
  bool has_binary_arrays = false;
};
} // namespace cswp::internal
