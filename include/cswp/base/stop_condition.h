#pragma once

#include <exception>
#include <functional>

namespace cswp
{
/// The exception that ends a computation whose StopCondition is met. The section and its solutions
/// are unchanged.
class Stopped : public std::exception
{
public:
  /// A message which says that the computation was stopped.
  const char *what() const noexcept override;
};

/// Stops computations on request. While the object exists, it applies to every computation that its
/// thread asks of a Section: `const StopCondition limit([&] { return clock() > deadline; });`
class StopCondition
{
public:
  /// Sets the condition. @p is_met is called at each iteration, also by the threads that share the
  /// work, and many times a second by a thread that waits for them. Once @p is_met returns true, it
  /// must keep returning true, and Stopped is thrown. This condition replaces any earlier condition
  /// of this thread until it is destroyed.
  explicit StopCondition(std::function<bool()> is_met);
  ~StopCondition();

  StopCondition(const StopCondition &) = delete;
  StopCondition &operator=(const StopCondition &) = delete;

private:
  std::function<bool()> is_met;
  const std::function<bool()> *earlier;
};
} // namespace cswp
