#include "geometry/readers/number_reader.h"

#include "base/limits.h"
#include "base/strings.h"

namespace cswp::internal
{
NumberReader::NumberReader(const std::string &path) : reader(path, limits::geometry_file_bytes) {}

bool NumberReader::next_line()
{
  position = 0;
  fields.clear();
  while (fields.empty() && reader.read_line(line))
    fields = words(std::string_view(line).substr(0, line.find_first_of("!#")), " \t,");
  return !fields.empty();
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
