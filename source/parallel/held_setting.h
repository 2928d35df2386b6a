#pragma once

#include "parallel/fork_safe_mutex.h"

#include <functional>

namespace cswp::internal
{
/// A setting that another library keeps for the whole process. It has our value while any thread
/// holds this in a std::lock_guard, and then gets the caller's back.
class HeldSetting
{
public:
  HeldSetting(std::function<int()> get, std::function<void(int)> set, const int value)
    : get(std::move(get)), set(std::move(set)), value(value)
  {
  }

  void lock()
  {
    const std::lock_guard guard(mutex);
    if (n_holders++ == 0 && (callers_value = get()) != value)
      set(value);
  }

  void unlock()
  {
    const std::lock_guard guard(mutex);
    if (--n_holders == 0 && callers_value != value)
      set(callers_value);
  }

private:
  std::function<int()> get;
  std::function<void(int)> set;
  int value;
  int callers_value = 0;
  unsigned int n_holders = 0;
  ForkSafeMutex mutex;
};
} // namespace cswp::internal
