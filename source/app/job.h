#pragma once

#include "app/studies/study.h"
#include "app/work_share.h"
#include "loading/load_source.h"
#include "output/vtu.h"
#include "output/writers.h"
#include "setup/declarations.h"

namespace cswp::internal
{
enum class FieldOutput
{
  none,
  last,
  all
};

/// All that a run needs, built from the input and checked. Building it writes nothing. All ranks
/// build it together.
struct Job
{
  /// @p earlier has the defaults of the run that the job continues.
  Job(ParameterFile file, std::optional<unsigned int> requested_threads,
      const EarlierDefaults &earlier = {});
  Job(const Job &) = delete;
  Job &operator=(const Job &) = delete;

  /// A new source of the loads, which starts at the first load.
  std::unique_ptr<LoadSource> make_loads();

  /// The plan of the same section for this rank alone, with each cell split in four @p n_splits
  /// times. Throws InputError if that is too large.
  SectionPlan plan_again(unsigned int n_splits);

  /// Lets the studies fill their columns in the @p row of a @p solution of the section @p solved.
  void complete_row(const Section &solved, const Solution &solution, ResultRow &row) const;

  VtuWriter vtu() const { return {*section, work.execution.communicator}; }

  const ParameterFile file;
  Input input;
  WorkShare work;
  std::optional<Section> section;    ///< Unset on ranks that have nothing to do.
  std::unique_ptr<LoadSource> loads; ///< On the root only.
  ResultTable table{LoadList()};     ///< Also holds the list of the section's loads.
  bool has_default_mesh = false;
  std::string mesh_text; ///< What the run stores of its mesh. It may be empty.
  std::vector<std::string> notes;
  std::vector<std::string> warnings;

  bool is_path = true;        ///< Whether each state starts from the one before.
  std::optional<Load> target; ///< The end of a straight path. Unset for a history or a campaign.
  bool is_unloaded = false;   ///< A path to zero: only the properties are wanted.

  FieldOutput fields = FieldOutput::last;
  bool writes_convergence = false;
  std::optional<BeamDynVersion> beamdyn;
  std::vector<std::unique_ptr<Output>> outputs;
  std::vector<std::unique_ptr<Study>> studies;

private:
  void read_loading(const SectionPlan &plan);
  void read_output();
  void build_section(SectionPlan plan);

  bool uses_stored_mesh = false;
};
} // namespace cswp::internal
