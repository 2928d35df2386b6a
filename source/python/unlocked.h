#pragma once

#include <cswp/base/stop_condition.h>

#include <pybind11/pytypes.h>

#include <atomic>
#include <chrono>
#include <optional>
#include <thread>

namespace cswp::python
{
/// Runs work without the interpreter's lock, so that Python's other threads go on. Ten times a
/// second it takes the lock back for the signal handlers. What they raise, as on Ctrl-C, stops the
/// work and passes on.
class Unlocked
{
public:
  /// @p meanwhile is called at those times too, and may raise as well.
  explicit Unlocked(std::function<void()> meanwhile = {}) : meanwhile(std::move(meanwhile)) {}

  void run(const std::function<void()> &work);

  /// For a loop of the work's own; the library asks by itself as it solves.
  void throw_if_stopped();

  /// For atexit. Work in daemon threads would crash as the libraries are unloaded, so this stops it
  /// and waits. It raises SystemExit there, as does any that they start later.
  static void end_other_threads();

private:
  using Clock = std::chrono::steady_clock;

  bool is_stopped();
  bool is_left_behind() const;
  void lock();

  std::function<void()> meanwhile;
  std::thread::id caller = std::this_thread::get_id();
  Clock::time_point last_turn = Clock::now();
  PyThreadState *state = nullptr;
  std::exception_ptr raised;
  std::atomic<bool> has_raised = false;
};

/// What @p work gives, run so.
template <typename Work>
auto unlocked(const Work &work)
{
  std::optional<decltype(work())> result;
  Unlocked().run([&] { result.emplace(work()); });
  return std::move(*result);
}
} // namespace cswp::python
