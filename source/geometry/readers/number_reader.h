#pragma once

#include "base/text_reader.h"

#include <cstdint>
#include <string_view>
#include <vector>

namespace cswp::internal
{
/// The largest number that a file may give a node, an element or the like.
constexpr long long max_id = 2'000'000'000;

/// Reads free-format numbers as Fortran does: a record starts on a new line and may go on over
/// several. Comments follow ! or #. Each @p what names the thing wanted, for the error.
class NumberReader
{
public:
  /// What 5*0 means: five zeros to Fortran, but a product to MATLAB, which we do not read.
  enum class Repeats
  {
    refused,
    expanded
  };

  explicit NumberReader(const std::string &path, Repeats repeats = Repeats::refused);

  /// Drops what is left of the line and moves to the next with content. False at the end.
  bool next_line();

  /// Moves to the next line as next_line() does, but the end of the file is an error.
  void start_record(const std::string &what);

  /// The next line as it is, though it be empty or hold a ! or #.
  std::string whole_line(const std::string &what);

  /// How many numbers start the next line with content, which stays unread. 0 at the end.
  std::size_t n_on_next_line();

  std::uint64_t n_lines_read() const { return reader.n_lines_read(); }

  /// What is left of the line.
  std::size_t n_left() const { return is_looking_ahead ? 0 : fields.size() - position; }
  std::string_view peek() const { return fields.at(position); }
  void skip() { ++position; }

  double number(const std::string &what);
  long long integer(const std::string &what, long long min, long long max);

  /// Fails if a number is left on the line, which shows that the counts are out of step.
  void end_record(const std::string &what) const;

  [[noreturn]] void fail(const std::string &message) const { reader.fail(message); }

private:
  void expand_repeats();

  TextReader reader;
  Repeats repeats;
  bool is_looking_ahead = false; ///< The line is read, but not yet begun.
  std::string line;
  std::vector<std::string_view> fields;
  std::size_t position = 0;
};
} // namespace cswp::internal
