#pragma once

#include "app/job.h"
#include "app/output_folder.h"
#include "output/files.h"

namespace cswp::internal
{
/// The files that grow by rows as states are solved: results.csv and convergence.csv. All ranks
/// build and open the store together.
class RowStore
{
public:
  /// Locks the output folder. Throws InputError, having changed nothing, if it may not be used.
  RowStore(const CommandLine &command, const Job &job);

  /// Clears an earlier run away, or on --resume keeps its whole states.
  void open();

  /// Adds the texts of a state to @p texts. Throws Stopped if a study's work on the row is stopped.
  void format(ResultRow row, const Solution &solution, RowTexts &texts) const;

  /// Puts rows in their place, on any rank that solves states of its own.
  void write(const RowTexts &texts, const RowOffsets &offsets) const;

  /// Adds rows at the end. Does nothing except on the root.
  void append(const RowTexts &texts);

  void flush() const;

  std::string path(const std::string &name) const { return name_of_folder + "/" + name; }

  const std::string name_of_folder;
  std::optional<OutputFolder> folder; ///< On the root.
  std::uint64_t n_states = 0;
  std::uint64_t n_kept = 0; ///< The number of states kept from an earlier run.

private:
  const Job &job;
  std::array<std::optional<SharedFile>, 2> files;
};
} // namespace cswp::internal
