#include "app/console.h"

#include "base/strings.h"
#include "parallel/communicator.h"

#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <utility>

namespace cswp::internal
{
Console::Console(const bool quiet)
  : is_root(Communicator::world().is_root()), quiet(quiet || !is_root)
{
  // mpirun gives each rank a terminal even when its own output goes to a log.
  is_terminal = isatty(STDOUT_FILENO) != 0 && Communicator::world().size() == 1;
}

void Console::clear_bar()
{
  if (std::exchange(has_bar, false))
    std::cout << "\r\033[K" << std::flush;
}

void Console::say(const std::string &text)
{
  clear_bar();
  if (!quiet)
    std::cout << printable(text) << std::endl;
}

void Console::note(const std::string &text)
{
  clear_bar();
  if (is_root)
    std::cerr << "Note: " + printable(text) + "\n";
}

void Console::tell(const std::string &text)
{
  notices.push_back({text, false});
  note(text);
}

void Console::warn(const std::string &text)
{
  clear_bar();
  notices.push_back({text, true});
  if (is_root)
    std::cerr << "Warning: " + printable(text) + "\n";
}

double Console::seconds() const
{
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void Console::start_progress(const std::uint64_t n_done, const std::uint64_t n_states)
{
  first = n_done;
  total = n_states;
  progress_start = seconds();
  next_progress = progress_start + (is_terminal ? 0.3 : 5);
}

void Console::progress(const std::uint64_t n_done)
{
  const double now = seconds();
  if (quiet || now < next_progress || n_done <= first)
    return;
  const double elapsed = now - progress_start;
  const double rate = static_cast<double>(n_done - first) / elapsed;
  const std::string text =
    std::to_string(n_done) + " of " + count_of(total, "state") + ", " +
    to_text(rate, rate < 100 ? 2 : 3 + (rate >= 1e3 ? 1 : 0) + (rate >= 1e4 ? 3 : 0)) +
    " per second, " + duration_text(static_cast<double>(total - n_done) / rate) + " left";
  next_progress = now + (is_terminal ? 0.2 : std::clamp(elapsed / 2, 5., 300.));
  if (!is_terminal) {
    say(text);
    return;
  }
  constexpr std::uint64_t width = 16;
  const std::uint64_t filled = width * n_done / total;
  std::cout << "\r[" << std::string(filled, '#') << std::string(width - filled, '.') << "] " << text
            << "\033[K" << std::flush;
  has_bar = true;
}

std::string duration_text(const double seconds)
{
  const auto whole = static_cast<long long>(seconds);
  if (whole < 60)
    return to_text(seconds, 2) + " s";
  if (whole < 3600)
    return std::to_string(whole / 60) + " min " + std::to_string(whole % 60) + " s";
  return std::to_string(whole / 3600) + " h " + std::to_string(whole % 3600 / 60) + " min";
}

std::string printable(std::string text)
{
  std::replace_if(
    text.begin(), text.end(),
    [](const unsigned char c) { return (c < 32 && c != '\n') || c == 127; }, ' ');
  return text;
}
} // namespace cswp::internal
