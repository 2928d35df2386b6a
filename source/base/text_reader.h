#pragma once

#include <cstdint>
#include <fstream>
#include <string>

namespace cswp::internal
{
/// Throws InputError unless @p path is a readable file of at most @p max_bytes.
void check_input_file(const std::string &path, std::uintmax_t max_bytes);

/// Valid UTF-8 stays as it is, and each other byte is taken as Windows-1252.
std::string as_utf8(const std::string &bytes);

/// The UTF-8 @p text in that encoding, or unchanged if it has other letters.
std::string to_windows_1252(const std::string &text);

/// What a TextReader makes of a @p line with these bytes.
std::string as_read(std::string line);

/// All of a file, as it is.
std::string read_bytes(const std::string &path);

/// The one layer through which users' text files are read, a line at a time.
///
/// It takes UTF-8, UTF-16 and UTF-32 with any line ends, reads a line that is none of these as
/// Windows-1252, and gives UTF-8 in which every kind of space is a blank or a tab.
class TextReader
{
public:
  TextReader(const std::string &path, std::uintmax_t max_bytes);

  /// False at the end of the file.
  bool read_line(std::string &line);

  const std::string &path() const { return file_name; }

  std::uint64_t n_lines_read() const { return line_number; }

  /// "FILE, line N" for the line last read.
  std::string place() const;

  /// Throws InputError with the place in front.
  [[noreturn]] void fail(const std::string &message) const;

private:
  /// The next code unit, or -1.
  std::int64_t read_unit();

  template <typename String>
  bool read_units(String &units);

  std::string file_name;
  std::filebuf file;
  unsigned int unit_bytes = 1;
  bool big_endian = false;
  bool after_carriage_return = false;
  std::uint64_t line_number = 0;
};
} // namespace cswp::internal
