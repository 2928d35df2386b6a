#pragma once

#include <cswp/chamber.h>

#include "analysis/flexure.h"
#include "analysis/linear_properties.h"
#include "analysis/solution_data.h"
#include "discretization/point_search.h"
#include "model/overlap_check.h"
#include "parallel/execution.h"
#include "solver/nonlinear/increments.h"
#include "solver/nonlinear/newton_pool.h"

#include <cstdint>

namespace cswp::internal
{
class Waves;

/// All behind a Section. It does not change, but for work spaces and what it computes on demand.
class SectionCore
{
public:
  SectionCore(Blueprint blueprint, const Execution &execution);

  /// For laws with history.
  enum class Steps
  {
    controlled,
    one
  };

  /// From the unloaded state if @p start is null.
  Solution solve(const Load &load, const Solution *start = nullptr,
                 Steps steps = Steps::controlled) const;

  /// Throws InputError unless @p load can be asked for at the time @p then.
  void check(const Load &load, double then = 0) const;

  /// What @p load prescribes, and the values in inner units. Throws InputError if it does not suit.
  std::pair<Control, DenseVector> to_inner(const Load &load) const;

  /// Throws unless @p solution is a converged one of this section.
  const State &state_of(const Solution &solution) const;

  /// Throws unless it is one of this section that has a critical point.
  const Instability &instability_of(const Solution &solution) const;

  const Properties &properties() const;
  const Flexure &flexure() const;
  const PointSearch &point_search() const;
  /// Throws InputError if the section is rigid.
  const Waves &waves() const;
  /// What builds it again; unset if it is large, or if its cells were the caller's.
  const std::optional<Blueprint> &blueprint() const { return kept_blueprint; }
  std::uint64_t identity() const { return id; }

  /// Whether the rigid section would have no axial stretch left somewhere on its edge.
  bool reaches_center_of_curvature(const BeamStrains &strains) const;

  const ReferenceSection &reference() const { return section; }
  const Measures &whole() const { return measures; }
  /// At the Gauss points. Only for a section with history.
  const Tabulator &gauss_tabulator() const { return at_gauss_points.value(); }
  const Problem &problem() const { return discrete; }
  const Frame &frame() const { return user_frame; }
  std::size_t n_dofs() const { return discrete.layout.n_saddle(); }

  Remarks remarks;
  std::vector<std::string> input_files;
  Communicator wave_ranks;
  std::vector<Chamber> chambers;
  std::optional<Point2> curved_line; ///< As in its Blueprint.

private:
  void set_up_problem(const Blueprint &blueprint, const Execution &execution);

  /// Throws InputError, which starts with @p place, if the unloaded beam would touch itself.
  void check_curvature(const std::string &place) const;
  /// Gives the work space, which has the tangent at rest.
  std::unique_ptr<Newton> solve_rest();
  void solve_linear(const Tangent &at_rest) const;
  const SolutionData &data_of(const Solution &solution) const;
  Point2 find_reference_point() const;
  Progress advance(const Leg &leg, Steps steps) const;

  /// This rank's records among those of all.
  std::shared_ptr<const Records> gather(const std::shared_ptr<const Records> &own) const;

  std::uint64_t id;
  std::optional<Blueprint> kept_blueprint;
  ReferenceSection section;

  Measures measures;
  std::optional<Tabulator> at_gauss_points;
  Problem discrete;
  std::shared_ptr<const State> rest;
  std::unique_ptr<Tangent> rest_tangent; ///< Null with KeptFactors::latest.
  Frame user_frame;
  std::optional<OverlapCheck> overlap_check;
  std::vector<Point2> outermost;
  std::unique_ptr<NewtonPool> pool;

  mutable std::once_flag linear_once;
  mutable Flexure flexure_solution;
  mutable Properties linear_properties;
  mutable std::once_flag search_once;
  mutable std::optional<PointSearch> search;
  mutable std::once_flag waves_once;
  mutable std::shared_ptr<const Waves> shared_waves;
};
} // namespace cswp::internal
