#pragma once

#include <cswp/section.h>

#include "loading/load_source.h"
#include "output/writers.h"
#include "parallel/communicator.h"
#include "parameters/input.h"
#include "setup/section_plan.h"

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
  /// @p has_old_meshes says that it goes on with a run on the meshes of release 1.0.
  Job(const ParameterFile &file, std::optional<unsigned int> requested_threads,
      bool has_old_meshes = false);

  /// The loads from the first on.
  std::unique_ptr<LoadSource> make_loads();

  /// Adds to the @p row of a @p solution of @p solved whether it is stable along the beam, if that
  /// is asked.
  void add_stability_along(const Section &solved, const Solution &solution, ResultRow &row) const;

  Input input;
  std::optional<Section> section;    ///< Unset on ranks that have nothing to do.
  std::unique_ptr<LoadSource> loads; ///< On the root only.

  ResultTable table{LoadList()}; ///< With the list of the section's loads.
  std::vector<std::string> notes;

  bool is_path = true;     ///< Each state starts from the one before.
  bool is_straight = true; ///< A path that is no history, and so has one target.
  std::vector<std::string> warnings;
  bool is_unloaded = false; ///< A path to zero: only the properties are wanted.
  Communicator cell_ranks;  ///< Those that share the section's cells: all, or this one alone.
  bool shares_cells = false;
  unsigned int n_threads = 1;

  std::vector<double> half_wavelengths; ///< Empty if subsection Buckling is off.
  Communicator wave_ranks; ///< Those that share the waves of a path: all, or this one alone.
  unsigned int n_wave_threads = 1;

  FieldOutput fields = FieldOutput::last;
  bool writes_convergence = false;
  std::optional<Resultants> recovery;
  std::vector<Point2> recovery_points;
  std::optional<BeamDynVersion> beamdyn;
  std::vector<std::unique_ptr<Output>> outputs;
  std::optional<SectionPlan> finer; ///< For the mesh check, on the root.

private:
  void read_loading(const SectionPlan &plan);
  void read_output();
  void read_recovery_points();
  void plan_mesh_check(ParameterFile file);
  void build_section(SectionPlan plan, std::optional<unsigned int> requested_threads);
};
} // namespace cswp::internal
