#pragma once

#include <cswp/section.h>

#include "analysis/linear_properties.h"
#include "analysis/solution_data.h"
#include "analysis/waves.h"
#include "discretization/point_search.h"

namespace cswp::internal
{
/// What a Section holds: its Model, and the analyses that are made once, on first use.
class SectionCore
{
public:
  static Section build(Blueprint blueprint, const Execution &execution = {});
  static const SectionCore &of(const Section &section) { return *section.core; }

  SectionCore(Blueprint blueprint, const Execution &execution);

  /// Throws unless @p solution is a converged solution of this section.
  const SolutionData &converged(const Solution &solution) const;

  /// Throws unless @p solution belongs to this section and has a critical point.
  const Instability &instability_of(const Solution &solution) const;

  const LinearSolution &linear() const;
  /// The solution that stresses are recovered from. Throws InputError if the section is rigid.
  const Flexure &flexure() const;
  const PointSearch &point_search() const;
  /// Throws InputError if the section is rigid.
  const Waves &waves() const;

  // These members are copied from the Blueprint.
  const std::vector<std::string> input_files;
  const std::vector<PackedCellId> cell_ids;
  const std::optional<Point2> curved_line;

  const Communicator wave_ranks; ///< As in the Execution.
  const Model model;

private:
  template <typename T>
  struct Lazy
  {
    std::once_flag once;
    std::optional<T> value;
  };

  const SolutionData &own(const Solution &solution) const;

  mutable Lazy<LinearSolution> linear_solution;
  mutable Lazy<PointSearch> search;
  mutable Lazy<Waves> shared_waves;
};
} // namespace cswp::internal
