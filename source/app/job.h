#pragma once

#include "loading/load_source.h"
#include "output/writers.h"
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
  std::unique_ptr<const SectionCore> model; ///< Null on ranks that have nothing to do.
  std::unique_ptr<LoadSource> loads;        ///< On the root only.
  std::map<long long, std::string> region_names;
  std::vector<std::string> notes;

  bool is_path = true;
  bool is_unloaded = false; ///< A path to zero: only the properties are wanted.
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
  void build_model(std::optional<unsigned int> requested_threads);
};
} // namespace cswp::internal
