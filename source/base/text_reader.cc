#include "base/text_reader.h"

#include <cswp/base/errors.h>

#include "base/limits.h"

#include <boost/locale/encoding.hpp>

#include <algorithm>
#include <filesystem>
#include <sstream>

namespace cswp::internal
{
namespace
{
namespace conv = boost::locale::conv;

std::u32string decode_bytes(const std::string &bytes)
{
  try {
    return conv::utf_to_utf<char32_t>(bytes, conv::stop);
  } catch (const conv::conversion_error &) {
    return conv::utf_to_utf<char32_t>(conv::to_utf<char>(bytes, "windows-1252"));
  }
}

bool is_space(const char32_t c)
{
  return c == 0xB || c == 0xC || c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F ||
         c == 0x205F || c == 0x3000;
}

/// Zero-width marks, the soft hyphen, and the end-of-file mark of DOS.
bool is_invisible(const char32_t c)
{
  return c == 0x1A || c == 0xAD || (c >= 0x200B && c <= 0x200F) || c == 0x2060 || c == 0xFEFF;
}

std::string with_plain_spaces(std::u32string text)
{
  text.erase(std::remove_if(text.begin(), text.end(), is_invisible), text.end());
  std::replace_if(text.begin(), text.end(), is_space, U' ');
  return conv::utf_to_utf<char>(text);
}
} // namespace

void check_input_file(const std::string &path, const std::uintmax_t max_bytes)
{
  std::error_code error;
  const auto status = std::filesystem::status(path, error);
  if (!std::filesystem::exists(status))
    throw InputError(
      "The file " + path +
      " does not exist. Check the name; paths in a parameter file are relative to that file.");
  if (!std::filesystem::is_regular_file(status))
    throw InputError(path + " is a folder, pipe or device. Give the name of a regular file.");
  if (!std::ifstream(path))
    throw InputError("The file " + path + " cannot be read. Check its permissions.");
  if (const std::uintmax_t size = std::filesystem::file_size(path); size > max_bytes)
    throw InputError("The file " + path + " has " + std::to_string(size) +
                     " bytes; the limit for this kind of file is " + std::to_string(max_bytes) +
                     ". Check that it is the right file.");
}

std::string as_utf8(const std::string &bytes)
{
  using Utf8 = boost::locale::utf::utf_traits<char>;
  std::string text;
  for (auto next = bytes.begin(); next != bytes.end();) {
    const auto first = next;
    if (boost::locale::utf::is_valid_codepoint(Utf8::decode(next, bytes.end())))
      text.append(first, next);
    else {
      next = first + 1;
      const std::string letter = conv::to_utf<char>(std::string(first, next), "windows-1252");
      text += letter.empty() ? "\uFFFD" : letter;
    }
  }
  return text;
}

std::string to_windows_1252(const std::string &text)
try {
  return conv::from_utf(text, "windows-1252", conv::stop);
} catch (const conv::conversion_error &) {
  return text;
}

std::string as_read(std::string line)
{
  const auto is_special = [](const unsigned char c) { return c > 126 || (c < 32 && c != '\t'); };
  if (std::any_of(line.begin(), line.end(), is_special))
    return with_plain_spaces(decode_bytes(line));
  return line;
}

std::string read_bytes(const std::string &path)
{
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

TextReader::TextReader(const std::string &path, const std::uintmax_t max_bytes) : file_name(path)
{
  check_input_file(path, max_bytes);
  file.open(path, std::ios::in | std::ios::binary);
  std::string head(4, 'x');
  file.sgetn(head.data(), 4);
  file.pubseekpos(0);

  // Wide text shows by its mark, or by the zero bytes of a first character from Latin-1.
  if (head[0] == 0 && head[1] == 0) {
    unit_bytes = 4;
    big_endian = true;
  } else if (head[2] == 0 && head[3] == 0)
    unit_bytes = 4;
  else if (head[0] == 0 || head.substr(0, 2) == "\xFE\xFF") {
    unit_bytes = 2;
    big_endian = true;
  } else if (head[1] == 0 || head.substr(0, 2) == "\xFF\xFE")
    unit_bytes = 2;
  else if (head.substr(0, 3) == "\xEF\xBB\xBF")
    file.pubseekpos(3);
}

std::int64_t TextReader::read_unit()
{
  std::uint32_t unit = 0;
  for (unsigned int i = 0; i < unit_bytes; ++i) {
    const int byte = file.sbumpc();
    if (byte < 0)
      return -1;
    unit |= static_cast<std::uint32_t>(byte) << (8 * (big_endian ? unit_bytes - 1 - i : i));
  }
  return unit;
}

template <typename String>
bool TextReader::read_units(String &units)
{
  units.clear();
  std::int64_t unit = read_unit();
  if (after_carriage_return && unit == '\n')
    unit = read_unit();
  if (unit < 0)
    return false;
  ++line_number;
  for (; unit >= 0 && unit != '\n' && unit != '\r'; unit = read_unit()) {
    if (unit == 0)
      fail("this is not a text file. Save it as plain text.");
    if (units.size() >= limits::line_bytes)
      fail("the line is longer than " + std::to_string(limits::line_bytes) +
           " characters. Check that it is the right file.");
    units.push_back(static_cast<typename String::value_type>(unit));
  }
  after_carriage_return = unit == '\r';
  return true;
}

bool TextReader::read_line(std::string &line)
{
  if (unit_bytes == 1) {
    if (!read_units(line))
      return false;
    line = as_read(std::move(line));
    return true;
  }
  std::u16string narrow;
  std::u32string wide;
  if (!(unit_bytes == 2 ? read_units(narrow) : read_units(wide)))
    return false;
  line = with_plain_spaces(unit_bytes == 2 ? conv::utf_to_utf<char32_t>(narrow)
                                           : conv::utf_to_utf<char32_t>(wide));
  return true;
}

std::string TextReader::place() const
{
  return file_name + ", line " + std::to_string(std::max<std::uint64_t>(line_number, 1));
}

void TextReader::fail(const std::string &message) const
{
  throw InputError(place() + ": " + message);
}
} // namespace cswp::internal
