#pragma once

#include "base/assertions.h"
#include "parallel/campaign.h"

#include <cstdint>
#include <cstring>

// The life of a chunk: a rank sends a request and gets work; it reports the chunk done and, once
// the sizes of all earlier ones are known, gets its place in the files.

namespace cswp::internal
{
enum class LetterKind
{
  request,  ///< The number of states wanted.
  work,     ///< The first state's number, then the tasks; none if there are no more.
  done,     ///< A ChunkDone.
  place,    ///< A ChunkPlace.
  finished, ///< This rank has written all of its rows.
};

struct ChunkDone
{
  std::uint64_t first;
  std::uint64_t n_solved; ///< Fewer than were given if the rank was told to stop.
  RowOffsets sizes;
};

struct ChunkPlace
{
  std::uint64_t first;
  RowOffsets offsets;
  std::uint64_t is_kept; ///< Not after a gap that a stop has left.
};

/// All ranks run the same binary, so they can exchange plain bytes.
template <typename T>
std::string to_bytes(const T &value)
{
  static_assert(std::is_trivially_copyable_v<T>);
  return {reinterpret_cast<const char *>(&value), sizeof(T)};
}

template <typename T>
T from_bytes(const std::string &bytes)
{
  AssertIndexRange(sizeof(T) - 1, bytes.size());
  T value;
  std::memcpy(&value, bytes.data(), sizeof(T));
  return value;
}
} // namespace cswp::internal
