#pragma once

#include "parallel/stopping.h"

#include <condition_variable>
#include <functional>
#include <future>
#include <map>
#include <vector>

namespace cswp::internal
{
/// Computes results 0 to @p n - 1 on threads, and hands each to @p receive in order, on this
/// thread. What either function throws passes on, once the results under way are done.
template <typename Result>
void compute_in_order(const std::size_t n, const unsigned int n_threads,
                      const std::function<Result(std::size_t)> &compute,
                      const std::function<void(std::size_t, const Result &)> &receive)
{
  if (n_threads <= 1 || n <= 1) {
    for (std::size_t k = 0; k < n; ++k)
      receive(k, compute(k));
    return;
  }

  // Results that come after a slow result wait in memory. This bounds their number.
  const std::size_t most_ahead = 16 * std::size_t(n_threads);
  std::mutex mutex;
  std::condition_variable has_changed;
  std::size_t n_begun = 0;
  std::size_t n_received = 0;
  std::map<std::size_t, std::future<Result>> done;
  const auto work = [&] {
    std::unique_lock lock(mutex);
    while (true) {
      has_changed.wait(lock, [&] { return n_begun == n || n_begun < n_received + most_ahead; });
      if (n_begun == n)
        return;
      const std::size_t k = n_begun++;
      lock.unlock();
      std::packaged_task<Result(std::size_t)> task(compute);
      task(k);
      lock.lock();
      done.emplace(k, task.get_future());
      has_changed.notify_all();
    }
  };

  std::vector<std::future<void>> workers; // Each waits for its thread as it goes.
  workers.reserve(std::min<std::size_t>(n_threads, n));
  try {
    while (workers.size() < std::min<std::size_t>(n_threads, n))
      workers.push_back(std::async(std::launch::async, with_stop_condition(work)));
    for (std::size_t k = 0; k < n; ++k) {
      std::unique_lock lock(mutex);
      while (!has_changed.wait_for(lock, std::chrono::milliseconds(20),
                                   [&] { return done.count(k) > 0; })) {
        lock.unlock();
        throw_if_stopped();
        lock.lock();
      }
      std::future<Result> result = std::move(done.extract(k).mapped());
      ++n_received;
      has_changed.notify_all();
      lock.unlock();
      receive(k, result.get());
    }
  } catch (...) {
    const std::lock_guard lock(mutex);
    n_begun = n;
    has_changed.notify_all();
    throw;
  }
}
} // namespace cswp::internal
