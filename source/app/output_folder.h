#pragma once

#include "app/command_line.h"
#include "app/fingerprint.h"
#include "output/results_csv.h"
#include "parallel/campaign.h"
#include "setup/declarations.h"

#include <cstdint>

namespace cswp::internal
{
/// The file in which a run keeps its default mesh.
constexpr const char *stored_mesh_name = "run_mesh.json";

/// The folder of one run: its lock, its record run.json, and what an earlier run left in it.
/// The root alone has one.
class OutputFolder
{
public:
  /// Locks the folder. Throws InputError, having changed nothing, if this run may not write there.
  OutputFolder(const CommandLine &command, Fingerprint fingerprint, const Input &input,
               const ResultTable &table, bool is_campaign, bool has_convergence);
  OutputFolder(const OutputFolder &) = delete;
  OutputFolder &operator=(const OutputFolder &) = delete;

  /// Clears an earlier run away, or on --resume cuts its files back to the whole states.
  void prepare(const std::string &parameters, const std::string &mesh);

  /// False if the file system has no locks, so that a second run would go unnoticed.
  bool is_locked() const { return lock.is_held; }

  void mark_finished() const { write_record(true); }

  std::uint64_t n_kept_states = 0;
  RowOffsets offsets{}; ///< The ends of results.csv and convergence.csv.

private:
  /// Released by the system however the process ends.
  class Lock
  {
  public:
    explicit Lock(const std::string &folder);
    Lock(const Lock &) = delete;
    Lock &operator=(const Lock &) = delete;
    ~Lock();

    bool is_held = true; ///< False if the file system has no locks.

  private:
    int descriptor = -1;
  };

  void check_record(const CommandLine &command);
  /// Throws InputError if resuming would lose rows that were not damaged by an interruption.
  void check_rows();
  void write_record(bool is_finished) const;

  std::string folder;
  Lock lock;
  const ResultTable &table;
  bool is_campaign;
  std::vector<std::string> row_files; ///< results.csv, and convergence.csv if there is one.
  std::vector<IntactRows> intact;     ///< The intact rows of each row file, on --resume.
  bool is_resumed = false;
  /// Whether this run or the earlier run checks buckling. If not, files with the names of the
  /// buckling outputs belong to the user.
  bool with_buckling = false;
  Fingerprint fingerprint;
};

/// The defaults of the run in @p folder, if there is one.
EarlierDefaults defaults_of_run(const std::string &folder);
} // namespace cswp::internal
