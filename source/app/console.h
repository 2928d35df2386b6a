#pragma once

#include "output/notice.h"

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

namespace cswp::internal
{
/// Prints the program's messages. Only the root rank prints.
class Console
{
public:
  explicit Console(bool quiet);

  /// Clears the bar, so that an error starts its own line.
  ~Console() { clear_bar(); }

  void say(const std::string &text);

  /// Printed even when quiet.
  void note(const std::string &text);

  /// Printed even when quiet, and kept for the report.
  void warn(const std::string &text);

  /// A note that the report shows too.
  void tell(const std::string &text);

  /// A bar on a terminal, and now and then a line in a log.
  void start_progress(std::uint64_t n_done, std::uint64_t n_states);
  void progress(std::uint64_t n_done);

  /// The seconds since the start of the program.
  double seconds() const;

  std::vector<Notice> notices; ///< The warnings, and the notes from tell().

private:
  void clear_bar();

  bool is_root;
  bool quiet;
  bool is_terminal;
  bool has_bar = false;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  std::uint64_t first = 0;
  std::uint64_t total = 0;
  double progress_start = 0;
  double next_progress = 0;
};

/// "0.31 s", "12 min 5 s", "3 h 20 min".
std::string duration_text(double seconds);

/// Replaces control characters by spaces, so that a name in a file cannot control the terminal.
std::string printable(std::string text);
} // namespace cswp::internal
