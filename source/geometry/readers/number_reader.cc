#include "geometry/readers/number_reader.h"

#include "base/limits.h"
#include "base/strings.h"

#include <algorithm>
#include <utility>

namespace cswp::internal
{
NumberReader::NumberReader(const std::string &path, const Repeats repeats)
  : reader(path, limits::geometry_file_bytes), repeats(repeats)
{
}

bool NumberReader::next_line()
{
  if (std::exchange(is_looking_ahead, false))
    return !fields.empty();
  position = 0;
  fields.clear();
  while (fields.empty() && reader.read_line(line))
    fields = words(std::string_view(line).substr(0, line.find_first_of("!#")), " \t,");
  if (repeats == Repeats::expanded && line.find('*') != std::string::npos)
    expand_repeats();
  return !fields.empty();
}

void NumberReader::expand_repeats()
{
  std::vector<std::string_view> expanded;
  for (const std::string_view field : fields) {
    const std::size_t star = field.find('*');
    const long long n =
      star == std::string_view::npos ? 0 : to_integer(field.substr(0, star)).value_or(0);
    // No record is longer, and anything else is refused when it is read as a number.
    if (n >= 1 && n <= 30 && to_number(field.substr(star + 1)))
      expanded.insert(expanded.end(), n, field.substr(star + 1));
    else
      expanded.push_back(field);
  }
  fields = std::move(expanded);
}

std::string NumberReader::whole_line(const std::string &what)
{
  position = 0;
  fields.clear();
  if (!reader.read_line(line))
    start_record(what);
  return std::string(trim(line));
}

std::size_t NumberReader::n_on_next_line()
{
  next_line();
  is_looking_ahead = true;
  return std::find_if_not(fields.begin(), fields.end(),
                          [](const std::string_view field) { return to_number(field); }) -
         fields.begin();
}

void NumberReader::start_record(const std::string &what)
{
  if (!next_line())
    fail("the file is cut short; it ends before " + what +
         ". Check the counts in its header, or copy it again.");
}

double NumberReader::number(const std::string &what)
{
  if (n_left() == 0)
    start_record(what);
  const auto value = to_number(peek());
  if (!value)
    fail(excerpt(peek()) + " is not a number. Expected " + what + ".");
  skip();
  return *value;
}

long long NumberReader::integer(const std::string &what, const long long min, const long long max)
{
  if (n_left() == 0)
    start_record(what);
  const auto value = to_integer(peek());
  if (!value || *value < min || *value > max)
    fail("found " + excerpt(peek()) + " for " + what + ". Expected a whole number from " +
         std::to_string(min) + " to " + std::to_string(max) + ".");
  skip();
  return *value;
}

void NumberReader::end_record(const std::string &what) const
{
  if (n_left() > 0 && to_number(peek()))
    fail(excerpt(peek()) + " is left over after " + what +
         ". Check this line, the one before, and the counts in the header; write decimal points, "
         "not commas.");
}
} // namespace cswp::internal
