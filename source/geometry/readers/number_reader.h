#pragma once

#include "base/text_reader.h"

#include <string_view>
#include <vector>

namespace cswp::internal
{
/// Reads free-format numbers as Fortran does: a record starts on a new line and may go on over
/// several. Comments follow ! or #. Each @p what names the thing wanted, for the error.
class NumberReader
{
public:
  explicit NumberReader(const std::string &path);

  /// Drops what is left of the line and moves to the next with content. False at the end.
  bool next_line();

  /// The same, but the end is an error.
  void start_record(const std::string &what);

  /// What is left of the line.
  std::size_t n_left() const { return fields.size() - position; }
  std::string_view peek() const { return fields.at(position); }
  void skip() { ++position; }

  double number(const std::string &what);
  long long integer(const std::string &what, long long min, long long max);

  /// Fails if a number is left on the line, which shows that the counts are out of step.
  void end_record(const std::string &what) const;

  [[noreturn]] void fail(const std::string &message) const { reader.fail(message); }

private:
  TextReader reader;
  std::string line;
  std::vector<std::string_view> fields;
  std::size_t position = 0;
};
} // namespace cswp::internal
