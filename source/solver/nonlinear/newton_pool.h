#pragma once

#include "parallel/fork_safe_mutex.h"
#include "solver/nonlinear/newton.h"

namespace cswp::internal
{
/// Work spaces for the threads that solve one problem. There are as many as have been in use at
/// once.
class NewtonPool
{
public:
  NewtonPool(const Problem &problem, const Rest &rest) : problem(problem), rest(rest) {}

  void add(std::unique_ptr<Newton> newton)
  {
    const std::lock_guard lock(mutex);
    idle.push_back(std::move(newton));
  }

  /// A work space that no other thread has. It comes back to the pool when the pointer goes.
  std::shared_ptr<Newton> lend()
  {
    std::unique_ptr<Newton> newton;
    if (const std::lock_guard lock(mutex); !idle.empty()) {
      newton = std::move(idle.back());
      idle.pop_back();
    }
    if (!newton)
      newton = std::make_unique<Newton>(problem, rest);
    return {newton.release(), [this](Newton *const used) { add(std::unique_ptr<Newton>(used)); }};
  }

private:
  const Problem &problem;
  const Rest &rest;
  ForkSafeMutex mutex;
  std::vector<std::unique_ptr<Newton>> idle;
};
} // namespace cswp::internal
