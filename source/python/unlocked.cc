#include "python/unlocked.h"

#include <pybind11/pybind11.h>

#include <unistd.h>

namespace cswp::python
{
void Unlocked::run(const std::function<void()> &work)
{
  std::exception_ptr thrown;
  const StopCondition condition([this] { return is_stopped(); });
  state = PyEval_SaveThread();
  try {
    work();
  } catch (...) {
    thrown = std::current_exception();
  }
  lock();
  if (raised || thrown)
    std::rethrow_exception(raised ? raised : thrown);
}

void Unlocked::throw_if_stopped()
{
  if (is_stopped())
    throw Stopped();
}

bool Unlocked::is_stopped()
{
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
