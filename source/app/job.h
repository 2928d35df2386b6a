#pragma once

#include <cswp/section.h>

#include "loading/load_source.h"
#include "output/writers.h"
#include "parallel/communicator.h"
#include "parameters/input.h"

namespace cswp::internal
{
enum class FieldOutput
{
  none,
  last,
  all
};

/// All that a run needs, built from the input and checked. Building it writes nothing.
/// All ranks build one together.
struct Job
{
  Job(const ParameterFile &file, std::optional<unsigned int> requested_threads);

  Input input;
  std::optional<Section> section;    ///< Unset on ranks that have nothing to do.
  std::unique_ptr<LoadSource> loads; ///< On the root only.

  std::vector<std::string> notes;

  bool is_path = true;
  bool is_unloaded = false; ///< A path to zero: only the properties are wanted.
  Communicator cell_ranks;  ///< Those that share the section's cells: all, or this one alone.
  bool shares_cells = false;
  unsigned int n_threads = 1;

  FieldOutput fields = FieldOutput::last;
  bool has_history = false;
  std::optional<Resultants> recovery;
  std::optional<BeamDynVersion> beamdyn;
  std::vector<std::unique_ptr<Output>> outputs;

private:
  void read_loading();
  void read_output();
  void build_section(std::optional<unsigned int> requested_threads);
};
} // namespace cswp::internal
