#pragma once

#include <mutex>

namespace cswp::internal
{
/// A mutex for what outlives one call to the library. A forked child has only the thread that
/// forked, so a plain mutex that another thread held would stay locked there forever. A fork waits
/// until no thread holds one of these.
///
/// While it holds one, a thread must not lock, create or destroy another, and must not fork.
class ForkSafeMutex
{
public:
  ForkSafeMutex();
  ForkSafeMutex(const ForkSafeMutex &) = delete;
  ForkSafeMutex &operator=(const ForkSafeMutex &) = delete;
  ~ForkSafeMutex();

  void lock() { mutex.lock(); }
  void unlock() { mutex.unlock(); }

private:
  std::mutex mutex;
};
} // namespace cswp::internal
