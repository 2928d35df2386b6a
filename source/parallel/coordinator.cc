#include "parallel/coordinator.h"

#include "parallel/stopping.h"

#include "base/assertions.h"

#include <algorithm>

namespace cswp::internal
{
Coordinator::Coordinator(const Campaign &campaign, const unsigned int n_ranks, Mailbox &mailbox)
  : campaign(campaign), n_ranks(n_ranks), mailbox(mailbox), next(campaign.first_state),
    placed(next), offsets(campaign.offsets)
{
}

void Coordinator::handle(const Mailbox::Letter &letter)
{
  if (letter.kind == LetterKind::request)
    requests.emplace_back(letter.sender, from_bytes<std::uint64_t>(letter.bytes));
  else if (letter.kind == LetterKind::done) {
    const auto done = from_bytes<ChunkDone>(letter.bytes);
    chunks.at(done.first).done = done;
    place_chunks();
  } else
    ++n_finished;
  serve_requests();
}

void Coordinator::place_chunks()
{
  for (; !chunks.empty() && chunks.begin()->second.done; chunks.erase(chunks.begin())) {
    const Chunk &chunk = chunks.begin()->second;
    mailbox.send(chunk.rank, LetterKind::place,
                 to_bytes(ChunkPlace{chunk.done->first, offsets, has_gap ? 0U : 1U}));
    if (has_gap)
      continue;
    placed += chunk.done->n_solved;
    offsets = {offsets[0] + chunk.done->sizes[0], offsets[1] + chunk.done->sizes[1]};
    has_gap = chunk.done->n_solved < chunk.n_states;
  }
}

void Coordinator::serve_requests()
{
  // Finished chunks that come after a slow state wait in memory. This bounds their number.
  const std::uint64_t n_workers = std::uint64_t(n_ranks) * campaign.n_threads;
  for (; !requests.empty() && chunks.size() < 64 * n_workers; requests.pop_front()) {
    const auto [rank, wanted] = requests.front();
    const std::uint64_t left = has_gap || should_stop() ? 0 : campaign.n_states - next;
    // Chunks shrink toward the end, so that all finish together.
    const std::uint64_t n = std::min({wanted, left, left / (4 * n_workers) + 1});
    std::string bytes = to_bytes(next);
    for (std::uint64_t k = 0; k < n; ++k)
      bytes += campaign.next_task();
    AssertDimension(bytes.size(), sizeof(next) + n * campaign.task_size);
    if (n > 0)
      chunks[next] = {rank, n, {}};
    next += n;
    mailbox.send(rank, LetterKind::work, std::move(bytes));
  }
}
} // namespace cswp::internal
