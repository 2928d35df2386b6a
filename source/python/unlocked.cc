#include "python/unlocked.h"

#include <pybind11/pybind11.h>

#include <pthread.h>
#include <unistd.h>

namespace cswp::python
{
namespace
{
std::atomic<int> n_running = 0;
/// A forked child has none of the threads that were running.
[[maybe_unused]] const int forgets_at_fork =
  pthread_atfork(nullptr, nullptr, [] { n_running = 0; });
/// The thread that ends the interpreter; none until then.
std::atomic<std::thread::id> ending_thread = std::thread::id();
} // namespace

void Unlocked::run(const std::function<void()> &work)
{
  std::exception_ptr thrown;
  if (!is_left_behind()) {
    const StopCondition condition([this] { return is_stopped(); });
    ++n_running;
    state = PyEval_SaveThread();
    try {
      work();
    } catch (...) {
      thrown = std::current_exception();
    }
    --n_running;
    lock();
  }
  if (is_left_behind()) {
    PyErr_SetNone(PyExc_SystemExit);
    throw pybind11::error_already_set();
  }
  if (raised || thrown)
    std::rethrow_exception(raised ? raised : thrown);
}

void Unlocked::throw_if_stopped()
{
  if (is_stopped())
    throw Stopped();
}

void Unlocked::end_other_threads()
{
  ending_thread = std::this_thread::get_id();
  const pybind11::gil_scoped_release released;
  // Not forever: a progress function may be blocked.
  const Clock::time_point deadline = Clock::now() + std::chrono::seconds(10);
  while (n_running > 0 && Clock::now() < deadline)
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

bool Unlocked::is_left_behind() const
{
  return ending_thread != std::thread::id() && ending_thread != caller;
}

bool Unlocked::is_stopped()
{
  if (is_left_behind())
    return true;
  if (has_raised || std::this_thread::get_id() != caller ||
      Clock::now() - last_turn < std::chrono::milliseconds(100))
    return has_raised;
  lock();
  try {
    if (PyErr_CheckSignals() != 0)
      throw pybind11::error_already_set();
    if (meanwhile)
      meanwhile();
  } catch (const std::exception &) {
    raised = std::current_exception();
    has_raised = true;
  }
  state = PyEval_SaveThread();
  last_turn = Clock::now();
  return has_raised;
}

void Unlocked::lock()
try {
  PyEval_RestoreThread(state);
} catch (...) {
  // Python is ending, and unwinds its daemon threads. This one holds objects that it must not free.
  while (true)
    pause();
}
} // namespace cswp::python
