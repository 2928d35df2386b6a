#pragma once

#include "parallel/mailbox.h"
#include "parallel/messages.h"

#include <cstdint>
#include <deque>
#include <map>

namespace cswp::internal
{
/// The root's bookkeeping in a campaign: who has which states, and where their rows go.
class Coordinator
{
public:
  Coordinator(const Campaign &campaign, unsigned int n_ranks, Mailbox &mailbox);

  /// Takes a request, done or finished message.
  void handle(const Mailbox::Letter &letter);

  bool is_finished() const { return n_finished == n_ranks; }

  /// The states before this one have their place.
  std::uint64_t n_placed() const { return placed; }

private:
  struct Chunk
  {
    unsigned int rank;
    std::uint64_t n_states;
    std::optional<ChunkDone> done;
  };

  void place_chunks();
  void serve_requests();

  const Campaign &campaign;
  unsigned int n_ranks;
  Mailbox &mailbox;
  std::uint64_t next;
  std::uint64_t placed;
  RowOffsets offsets;
  bool has_gap = false;
  unsigned int n_finished = 0;
  /// Given out, and not yet placed.
  std::map<std::uint64_t, Chunk> chunks;
  /// Rank and number of states.
  std::deque<std::pair<unsigned int, std::uint64_t>> requests;
};
} // namespace cswp::internal
