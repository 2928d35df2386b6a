#pragma once

#include "app/console.h"
#include "app/job.h"
#include "app/output_folder.h"
#include "app/process.h"
#include "output/files.h"
#include "output/report/report.h"
#include "output/stored_run.h"
#include "output/tally.h"
#include "output/vtu.h"

#include <cstdint>

namespace cswp::internal
{
/// Carries a job through: prepares the folder, solves the states and writes the outputs.
class Runner
{
public:
  Runner(const CommandLine &command, Job &job, Console &console);

  ExitCode run();

private:
  void announce();
  void open_files();
  void recover();

  // Each returns how many states are on disk, on the root.
  std::uint64_t follow_path();
  std::uint64_t share_states();
  std::uint64_t share_cells();

  /// Solves from the unloaded state, and appends the rows. False if it was stopped.
  bool solve_independent(std::uint64_t state, const Load &load, RowTexts &texts) const;
  bool append_rows(ResultRow row, const Solution &solution, RowTexts &texts) const;
  void write_rows(const RowTexts &texts, const RowOffsets &offsets) const;
  void append_to_files(const RowTexts &texts);

  /// Once all states are on disk, on all ranks. Finds the curve of a path, or that of one state of
  /// a campaign to check the mesh by. False if it was stopped.
  bool find_buckling();
  /// On the root, that state's number and load, if one converged.
  std::optional<std::pair<std::uint64_t, Load>> find_largest_state();
  /// On the root. Writes a path's files, and gives the verdict on waves along the beam.
  std::string report_buckling(const Tally &tally);

  /// On the root, once all states are on disk.
  ExitCode finish();
  /// What the report opens with.
  ReportContent report_content(const Tally &tally, const std::string &buckling,
                               const std::string &mesh_check) const;

  /// Reads the rows through, and warns of what they show.
  Tally sum_up(const StoredRun &run);

  VtuWriter vtu() const { return {*job.section, job.cell_ranks}; }
  std::string path(const std::string &name) const { return command.output + "/" + name; }

  const CommandLine &command;
  Job &job;
  Console &console;
  Communicator world = Communicator::world();
  std::optional<OutputFolder> folder;
  std::array<std::optional<SharedFile>, 2> files;
  std::uint64_t n_states = 0;
  std::uint64_t n_kept = 0; ///< From an earlier run.

  std::optional<Solution> last;                          ///< The last converged state of a path,
  std::uint64_t last_state = 0;                          ///< and its number.
  std::optional<Point2> first_overlap;                   ///< On a path.
  std::optional<std::pair<Solution, Solution>> critical; ///< As in ReportContent.
  std::vector<PathMark> marks;
  std::optional<Recovery> recovery; ///< On the root.
  std::optional<SignatureCurve> curve;
  std::uint64_t curve_state = 0; ///< In a campaign, the one that it leads to.
};
} // namespace cswp::internal
