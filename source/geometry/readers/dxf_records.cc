#include "geometry/readers/dxf_records.h"

#include <cswp/base/errors.h>

#include "base/limits.h"
#include "base/strings.h"

#include <algorithm>
#include <cmath>

namespace cswp::internal
{
namespace
{
const std::string &unless_binary(const std::string &path)
{
  check_input_file(path, limits::geometry_file_bytes);
  std::string start(18, ' ');
  std::ifstream(path, std::ios::binary)
    .read(start.data(), static_cast<std::streamsize>(start.size()));
  if (start == "AutoCAD Binary DXF" || start.rfind("AC10", 0) == 0)
    throw InputError(path + " is a " + (start[1] == 'C' ? "DWG" : "binary DXF") +
                     " file. Save it as a text (ASCII) DXF of any version.");
  return path;
}

/// dxflib reads numbers in the caller's locale. Every locale reads 15e-1 alike, but not 1.5.
std::string without_point(const double value)
{
  std::string text = to_text(value);
  const std::size_t point = text.find('.');
  if (point == std::string::npos)
    return text;
  const std::size_t end = std::min(text.find('e'), text.size());
  const long long exponent = end < text.size() ? to_integer(text.substr(end + 1)).value() : 0;
  const auto n_decimals = static_cast<long long>(end - point - 1);
  return text.erase(end).erase(point, 1) + "e" + std::to_string(exponent - n_decimals);
}
} // namespace

std::size_t DxfRecord::count(const int code) const
{
  return std::count_if(groups.begin(), groups.end(),
                       [code](const auto &group) { return group.first == code; });
}

std::string DxfRecord::value(const int code) const
{
  const auto found = std::find_if(groups.begin(), groups.end(),
                                  [code](const auto &group) { return group.first == code; });
  return found == groups.end() ? "" : found->second;
}

DxfRecords::DxfRecords(const std::string &path)
  : reader(unless_binary(path), limits::geometry_file_bytes)
{
  do
    has_group = read_group();
  while (has_group && group.first != 0);
}

bool DxfRecords::read_group()
{
  std::string line;
  do
    if (!reader.read_line(line))
      return false;
  while (trim(line).empty());
  const std::optional<long long> code = to_integer(trim(line));
  if (!code || std::abs(*code) > 9999)
    reader.fail(excerpt(line) + " is not a group code. In a DXF file, lines with a code alternate "
                                "with lines with a value. Export the file again.");
  if (!reader.read_line(line))
    return false;
  group = {static_cast<int>(*code), std::string(trim(line))};
  return true;
}

std::optional<DxfRecord> DxfRecords::next()
{
  if (!has_group && is_in_section)
    reader.fail("the file ends within a section, so it was cut short. Export or copy it again.");
  if (!has_group || lower_case(group.second) == "eof")
    return {};

  DxfRecord record = {group.second, reader.n_lines_read(), {}};
  for (char &c : record.kind)
    c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  is_in_section = record.kind == "SECTION" || (is_in_section && record.kind != "ENDSEC");
  while ((has_group = read_group()) && group.first != 0 && group.first != 9)
    record.groups.push_back(group);
  return record;
}

std::string DxfRecords::checked_text(const DxfRecord &record) const
{
  const auto fail = [&](const std::string &fault) {
    throw InputError(reader.path() + ", line " + std::to_string(record.line) + ": this " +
                     record.kind + " " + fault + ". Export the drawing again.");
  };

  // A count goes first, since dxflib drops what comes before it.
  std::string text = "0\n" + record.kind + "\n";
  std::vector<std::pair<int, int>> counts;
  if (record.kind == "LWPOLYLINE")
    counts = {{90, 10}};
  else if (record.kind == "SPLINE")
    counts = {{72, 40}, {73, 10}, {74, 11}};
  for (const auto &[code, counted] : counts) {
    const std::size_t n = record.count(counted);
    if (record.count(code) > 0 && to_number(record.value(code)) != static_cast<double>(n))
      fail("counts " + excerpt(record.value(code)) + " in group " + std::to_string(code) +
           ", but has " + std::to_string(n) + " of group " + std::to_string(counted));
    text += std::to_string(code) + "\n" + std::to_string(n) + "\n";
  }
  for (const int x : {10, 11})
    if (record.count(x) != record.count(x + 10))
      fail("has different numbers of x and y coordinates");

  for (const auto &[code, value] : record.groups)
    if (code == 2 || code == 6 || code == 8)
      text += std::to_string(code) + "\n" + value.substr(0, 500) + "\n";
    else if (((code >= 10 && code < 80) || (code >= 210 && code <= 230)) &&
             std::none_of(counts.begin(), counts.end(),
                          [own = code](const auto &count) { return count.first == own; })) {
      // Some exporters write the decimal comma of their locale.
      std::string with_point = value;
      std::replace(with_point.begin(), with_point.end(), ',', '.');
      const std::optional<double> number = to_number(with_point);
      const bool is_whole = code >= 60 && code < 80;
      if (!number || std::abs(*number) > (is_whole ? 1e6 : 1e100))
        fail("has " + excerpt(value) + " in group " + std::to_string(code) +
             ", which is not a number in the valid range");
      text += std::to_string(code) + "\n" +
              (is_whole ? std::to_string(std::lround(*number)) : without_point(*number)) + "\n";
    }
  return text + "0\nEOF\n";
}
} // namespace cswp::internal
