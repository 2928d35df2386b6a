#include "parallel/stopping.h"

#include <utility>

namespace cswp
{
namespace
{
thread_local const std::function<bool()> *current = nullptr;
}

const char *Stopped::what() const noexcept
{
  return "The computation was stopped on request.";
}

StopCondition::StopCondition(std::function<bool()> is_met)
  : is_met(std::move(is_met)), earlier(std::exchange(current, &this->is_met))
{
}

StopCondition::~StopCondition()
{
  current = earlier;
}

bool internal::should_stop()
{
  return current != nullptr && *current && (*current)();
}

void internal::throw_if_stopped(const Communicator &ranks)
{
  if (ranks.max(should_stop() ? 1 : 0) > 0)
    throw Stopped();
}

std::function<void()> internal::with_stop_condition(std::function<void()> work)
{
  return [condition = current, work = std::move(work)] {
    const StopCondition same(
      [condition] { return condition != nullptr && *condition && (*condition)(); });
    work();
  };
}
} // namespace cswp
