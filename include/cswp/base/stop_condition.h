#pragma once

#include <exception>
#include <functional>

namespace cswp
{
/// Ends a computation whose StopCondition is met. The section and its solutions stay as they were.
class Stopped : public std::exception
{
public:
  /// Says so.
  const char *what() const noexcept override;
};

/// While one lives, all that its thread asks of a Section can be broken off:
/// `const StopCondition limit([&] { return clock() > deadline; });`
class StopCondition
{
public:
  /// @p is_met is asked at each iteration, also by the threads that share the work, and many times
  /// a second by one that waits for them. Once it is true, it must stay so, and Stopped is thrown.
  /// It stands in for any earlier condition of this thread.
  explicit StopCondition(std::function<bool()> is_met);
  ~StopCondition();

  StopCondition(const StopCondition &) = delete;
  StopCondition &operator=(const StopCondition &) = delete;

private:
  std::function<bool()> is_met;
  const std::function<bool()> *earlier;
};
} // namespace cswp
