#include "parallel/campaign.h"

#include "parallel/communicator.h"
#include "parallel/coordinator.h"
#include "parallel/stopping.h"
#include "parallel/threads.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <thread>
#include <utility>

namespace cswp::internal
{
namespace
{
/// A rank's worker threads, and the thread that talks and writes for them.
class Crew
{
public:
  Crew(const Campaign &campaign, Mailbox &mailbox) : campaign(campaign), mailbox(mailbox)
  {
    runner = std::thread(with_stop_condition(
      [this] { run_in_parallel(this->campaign.n_threads, [this] { work(); }); }));
  }
  Crew(const Crew &) = delete;
  Crew &operator=(const Crew &) = delete;

  ~Crew()
  {
    {
      const std::lock_guard lock(mutex);
      is_closing = true;
    }
    has_work.notify_all();
    runner.join();
  }

  /// Takes a work or place message.
  void handle(Mailbox::Letter letter)
  {
    if (letter.kind == LetterKind::place) {
      const auto place = from_bytes<ChunkPlace>(letter.bytes);
      if (place.is_kept != 0)
        campaign.write(unplaced.at(place.first), place.offsets);
      unplaced.erase(place.first);
    } else if (letter.bytes.size() == sizeof(std::uint64_t)) {
      is_exhausted = true;
      --n_open;
    } else {
      const std::lock_guard lock(mutex);
      waiting.push_back(std::move(letter.bytes));
      has_work.notify_one();
    }
  }

  /// Reports finished chunks and asks for more. Throws what a worker threw.
  void send_news()
  {
    std::unique_lock lock(mutex);
    if (error)
      std::rethrow_exception(error);
    std::vector<Result> news = std::exchange(results, {});
    lock.unlock();

    // More ranks get longer chunks, which keeps the root's rate of messages bounded.
    const double stretch = std::max(1., n_ranks / 50.);
    for (Result &result : news) {
      const double rate = static_cast<double>(result.done.n_solved) / (result.seconds + 1e-9);
      chunk_size = static_cast<std::uint64_t>(std::clamp(
        0.05 * stretch * rate, 1., std::min(128 * stretch, 4. * static_cast<double>(chunk_size))));
      unplaced[result.done.first] = std::move(result.texts);
      mailbox.send(0, LetterKind::done, to_bytes(result.done));
      --n_open;
    }
    // Quick states are asked for ahead, to hide the wait. Slow ones would spoil the balance.
    for (; !is_exhausted && n_open < campaign.n_threads * (chunk_size > 1 ? 2 : 1); ++n_open)
      mailbox.send(0, LetterKind::request, to_bytes(chunk_size));
    if (!is_finished && is_exhausted && n_open == 0 && unplaced.empty()) {
      mailbox.send(0, LetterKind::finished, {});
      is_finished = true;
    }
  }

  /// Until a worker has news, or it is time to look for letters.
  void wait()
  {
    std::unique_lock lock(mutex);
    has_news.wait_for(lock, std::chrono::milliseconds(n_ranks > 1 ? 2 : 200),
                      [this] { return !results.empty() || error; });
  }

  bool is_finished = false;

private:
  struct Result
  {
    ChunkDone done;
    RowTexts texts;
    double seconds;
  };

  void work()
  {
    std::unique_lock lock(mutex);
    while (true) {
      has_work.wait(lock, [this] { return is_closing || !waiting.empty(); });
      if (is_closing)
        return;
      const std::string bytes = std::move(waiting.front());
      waiting.pop_front();
      lock.unlock();
      try {
        Result result = solve_chunk(bytes);
        lock.lock();
        results.push_back(std::move(result));
      } catch (...) {
        if (!lock.owns_lock())
          lock.lock();
        error = std::current_exception();
      }
      has_news.notify_one();
    }
  }

  Result solve_chunk(const std::string &bytes) const
  {
    const auto start = std::chrono::steady_clock::now();
    Result result = {{from_bytes<std::uint64_t>(bytes), 0, {}}, {}, 0};
    for (std::size_t at = sizeof(std::uint64_t); at < bytes.size() && !is_closing && !should_stop();
         at += campaign.task_size) {
      if (!campaign.solve(result.done.first + result.done.n_solved,
                          bytes.substr(at, campaign.task_size), result.texts))
        break;
      ++result.done.n_solved;
    }
    result.done.sizes = {result.texts[0].size(), result.texts[1].size()};
    result.seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return result;
  }

  const Campaign &campaign;
  Mailbox &mailbox;
  unsigned int n_ranks = Communicator::world().size();

  // The talking thread's own.
  std::uint64_t chunk_size = 1;
  unsigned int n_open = 0; ///< Chunks asked for, waiting or being solved.
  bool is_exhausted = false;
  std::map<std::uint64_t, RowTexts> unplaced;

  // Shared with the workers.
  std::mutex mutex;
  std::condition_variable has_work;
  std::condition_variable has_news;
  std::deque<std::string> waiting;
  std::vector<Result> results;
  std::exception_ptr error;
  std::atomic<bool> is_closing = false;
  std::thread runner;
};
} // namespace

std::uint64_t run_campaign(const Campaign &campaign)
{
  const Communicator world = Communicator::world();
  Mailbox mailbox;
  std::optional<Coordinator> coordinator;
  if (world.is_root())
    coordinator.emplace(campaign, world.size(), mailbox);
  {
    Crew crew(campaign, mailbox);
    while (!crew.is_finished || (coordinator && !coordinator->is_finished())) {
      crew.send_news();
      if (std::optional<Mailbox::Letter> letter = mailbox.receive()) {
        if (letter->kind == LetterKind::work || letter->kind == LetterKind::place)
          crew.handle(std::move(*letter));
        else
          coordinator->handle(*letter);
        continue;
      }
      if (coordinator)
        campaign.progress(coordinator->n_placed());
      crew.wait();
    }
  }
  mailbox.close();
  return coordinator ? coordinator->n_placed() : 0;
}
} // namespace cswp::internal
