#pragma once

#include <array>
#include <chrono>

namespace cswp::internal
{
/// What a solve spends its time on.
enum class Phase
{
  residual,
  tangent,
  factorization,
  substitution,
  inertia
};

/// Adds the time of its scope to this thread's total for a phase. The benchmark reads the totals.
class PhaseTimer
{
public:
  struct Total
  {
    double seconds = 0;
    unsigned long calls = 0;
  };

  explicit PhaseTimer(const Phase phase) : total(totals()[static_cast<unsigned int>(phase)]) {}
  PhaseTimer(const PhaseTimer &) = delete;
  PhaseTimer &operator=(const PhaseTimer &) = delete;

  ~PhaseTimer()
  {
    total.seconds +=
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    ++total.calls;
  }

  static std::array<Total, 5> &totals()
  {
    static thread_local std::array<Total, 5> values;
    return values;
  }

private:
  Total &total;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
};
} // namespace cswp::internal
