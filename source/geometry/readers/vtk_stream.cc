#include "geometry/readers/vtk_stream.h"

#include <cswp/base/errors.h>

#include "base/limits.h"
#include "base/strings.h"
#include "base/text_reader.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>

namespace cswp::internal
{
namespace
{
constexpr std::string_view blanks = " \t\r\n";
constexpr const char *cut_short =
  "the file is cut short; it ends inside an array. Export or copy it again.";

/// The bytes of each type, by its folded name, and whether it is signed, unsigned or floating.
const std::map<std::string, std::pair<std::size_t, char>> binary_types = {
  {"char", {1, 's'}},          {"signedchar", {1, 's'}},    {"unsignedchar", {1, 'u'}},
  {"short", {2, 's'}},         {"unsignedshort", {2, 'u'}}, {"int", {4, 's'}},
  {"unsignedint", {4, 'u'}},   {"long", {8, 's'}},          {"unsignedlong", {8, 'u'}},
  {"vtkidtype", {4, 's'}},     {"vtktypeint8", {1, 's'}},   {"vtktypeuint8", {1, 'u'}},
  {"vtktypeint16", {2, 's'}},  {"vtktypeuint16", {2, 'u'}}, {"vtktypeint32", {4, 's'}},
  {"vtktypeuint32", {4, 'u'}}, {"vtktypeint64", {8, 's'}},  {"vtktypeuint64", {8, 'u'}},
  {"float", {4, 'f'}},         {"double", {8, 'f'}}};
} // namespace

VtkStream::VtkStream(const std::string &path) : path(path)
{
  // The header is text in any case, and says whether the rest is.
  TextReader reader(path, limits::geometry_file_bytes);
  std::string line;
  while (reader.read_line(line) && trim(line).empty()) {
  }
  if (fold(line).rfind("#vtk", 0) != 0)
    reader.fail("cannot read it as legacy VTK, which starts with '# vtk DataFile Version', not " +
                excerpt(line) + ". Save it in that format.");
  reader.read_line(line);
  // The title may be anything, or be missing.
  const auto is_format = [&line] { return fold(line) == "ascii" || fold(line) == "binary"; };
  if (!is_format())
    while (reader.read_line(line) && trim(line).empty()) {
    }
  if (!is_format())
    reader.fail("expected ASCII or BINARY after the title, not " + excerpt(line) +
                ". Export the file again.");

  has_binary_arrays = fold(line) == "binary";
  const std::uint64_t n_header_lines = reader.n_lines_read();
  if (has_binary_arrays)
    content = read_bytes(path);
  else
    for (content.assign(n_header_lines, '\n'); reader.read_line(line);)
      content.append(line).append("\n");
  for (std::uint64_t k = 0; k < n_header_lines; ++k)
    take_line();
}

std::string_view VtkStream::take_line()
{
  last_start = position;
  const std::size_t end = std::min(content.find('\n', position), content.size());
  position = std::min(end + 1, content.size());
  return std::string_view(content).substr(last_start, end - last_start);
}

std::vector<std::string> VtkStream::next_line()
{
  while (position < content.size()) {
    const std::vector<std::string_view> parts = words(take_line(), blanks);
    if (!parts.empty() && fold(parts[0]) != "metadata")
      return {parts.begin(), parts.end()};
    while (!parts.empty() && !words(take_line(), blanks).empty()) {
    }
  }
  return {};
}

bool VtkStream::is_next(const std::string &keyword)
{
  const std::size_t start = std::min(content.find_first_not_of(blanks, position), content.size());
  return fold(content.substr(start, keyword.size())) == fold(keyword);
}

std::size_t VtkStream::count(const std::vector<std::string> &line, const std::size_t k) const
{
  const long long n = k < line.size() ? to_integer(line[k]).value_or(-1) : -1;
  if (n < 0 || static_cast<std::size_t>(n) > content.size())
    fail(excerpt(join(line, " ")) + " lacks a count that fits the file. Export it again.");
  return n;
}

double VtkStream::take_number()
{
  last_start = std::min(content.find_first_not_of(blanks, position), content.size());
  position = std::min(content.find_first_of(blanks, last_start), content.size());
  const std::string_view word = std::string_view(content).substr(last_start, position - last_start);
  if (word.empty())
    fail(cut_short);
  const std::optional<double> value = to_number(word);
  if (!value && fold(word) != "nan" && fold(word) != "inf")
    fail(excerpt(word) +
         " is not a number. Check the count of the array before it, and write decimal points.");
  return value.value_or(std::nan(""));
}

double VtkStream::take_binary(const std::size_t size, const char kind)
{
  if (content.size() - position < size)
    fail(cut_short);
  const bool is_negative = kind == 's' && static_cast<unsigned char>(content[position]) >= 128;
  std::uint64_t bits = is_negative ? ~std::uint64_t(0) : 0;
  for (std::size_t k = 0; k < size; ++k)
    bits = bits << 8U | static_cast<unsigned char>(content[position++]);
  if (kind != 'f')
    return is_negative ? -1 - static_cast<double>(~bits) : static_cast<double>(bits);
  double wide = 0;
  float narrow = 0;
  const auto low_bits = static_cast<std::uint32_t>(bits);
  std::memcpy(&wide, &bits, sizeof(wide));
  std::memcpy(&narrow, &low_bits, sizeof(narrow));
  return size == 8 ? wide : narrow;
}

std::vector<double> VtkStream::read_array(const std::size_t n, const std::string &type)
{
  const auto found = binary_types.find(fold(type));
  if (found == binary_types.end() && (has_binary_arrays || fold(type) != "bit"))
    fail("an array of type " + excerpt(type) + " is not read. Export the file without it.");
  // It grows as it reads, so that a wrong count allocates nothing.
  std::vector<double> values;
  while (values.size() < n)
    values.push_back(has_binary_arrays ? take_binary(found->second.first, found->second.second)
                                       : take_number());
  return values;
}

void VtkStream::fail(const std::string &message) const
{
  const std::string_view before = std::string_view(content).substr(0, last_start);
  throw InputError(
    path +
    (has_binary_arrays
       ? ", byte " + std::to_string(last_start)
       : ", line " + std::to_string(std::count(before.begin(), before.end(), '\n') + 1)) +
    ": " + message);
}

void VtkStream::refuse_keyword(const std::string &word) const
{
  fail(excerpt(word) + " is not a keyword of VTK. Check the count of the array before it.");
}
} // namespace cswp::internal
