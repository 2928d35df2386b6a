#pragma once

#include "app/console.h"
#include "app/row_store.h"
#include "parallel/messages.h"
#include "parallel/stopping.h"

namespace cswp::internal
{
/// What the states of a run have shown.
struct Conclusion
{
  ReportContent report;
  std::string text;                    ///< For the terminal. It may be empty.
  std::uint64_t last_state = 0;        ///< The state whose fields count as the last.
  std::optional<Point2> first_overlap; ///< Where walls first pass through each other, if known.
};

/// A way to go through the states of a job, and to fill a RowStore with them.
class StateRun
{
public:
  virtual ~StateRun() = default;

  /// Runs on all ranks. On the root, returns how many states are then on disk.
  virtual std::uint64_t solve_states() = 0;

  /// The last converged state of a path, on each rank that has solved it.
  virtual std::optional<Solution> last_solution() const { return {}; }

  /// Runs on the root, once all states are on disk.
  virtual Conclusion conclude(const Tally &tally) = 0;
};

/// Each state starts from the one before.
std::unique_ptr<StateRun> make_path_run(Job &job, RowStore &store, Console &console);

/// Each state starts from the unloaded state.
std::unique_ptr<StateRun> make_campaign_run(Job &job, RowStore &store, Console &console);

/// The root's next load on all of @p ranks, or nothing if one of them should stop.
inline std::optional<Load> next_load(const Communicator &ranks, LoadSource *const loads)
{
  if (ranks.max(should_stop() ? 1 : 0) > 0)
    return {};
  std::string bytes = ranks.is_root() ? to_bytes(loads->next()) : "";
  ranks.broadcast(bytes);
  return from_bytes<Load>(bytes);
}
} // namespace cswp::internal
